/* What Fortran cannot ask of the processor from a pure procedure. */
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__)
#include <cpuid.h>
#include <stdatomic.h>
#include <xmmintrin.h>

enum { BASELINE = 1, AVX2 = 2, AVX512 = 3 }; /* as in request.f90 */

static int has_all(unsigned found, unsigned wanted)
{
    return (found & wanted) == wanted;
}

/* The compiler may use every feature of x86-64-v3 or v4, and a virtual machine may hide any one.
 * __builtin_cpu_supports knows them all only in recent compilers. */
static int best_supported(void)
{
    const unsigned ymm_state = 0x06, zmm_state = 0xe0;
    unsigned a, b, c, d, basic, extended, structured, saved_state;

    if (!__get_cpuid(1, &a, &b, &basic, &d) || !__get_cpuid(0x80000001, &a, &b, &extended, &d)
        || !__get_cpuid_count(7, 0, &a, &structured, &c, &d))
        return BASELINE;
    if (!has_all(basic, bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_CMPXCHG16B
                            | bit_AVX | bit_F16C | bit_FMA | bit_MOVBE | bit_OSXSAVE)
        || !has_all(extended, bit_LAHF_LM | bit_LZCNT)
        || !has_all(structured, bit_AVX2 | bit_BMI | bit_BMI2))
        return BASELINE;

    /* The system must save the wide registers when it switches threads. */
    __asm__ volatile("xgetbv" : "=a"(saved_state), "=d"(d) : "c"(0));
    if (!has_all(saved_state, ymm_state))
        return BASELINE;
    if (!has_all(saved_state, zmm_state)
        || !has_all(structured,
                    bit_AVX512F | bit_AVX512BW | bit_AVX512CD | bit_AVX512DQ | bit_AVX512VL))
        return AVX2;
    return AVX512;
}

int pyhyp_processor_isa(void)
{
    static atomic_int known; /* cpuid takes microseconds in a virtual machine */
    int isa = atomic_load_explicit(&known, memory_order_relaxed);
    if (!isa) {
        isa = best_supported();
        if (isa > PYHYP_BEST_BUILT)
            isa = PYHYP_BEST_BUILT;
        atomic_store_explicit(&known, isa, memory_order_relaxed);
    }
    return isa;
}

#if defined(_WIN32) || defined(__CYGWIN__)
/* mingw's maths functions compute in the x87 unit, and count on its full precision. */
enum { X87_MASKED_NEAREST_EXTENDED = 0x37f, X87_FLAGS = 0xff, X87_PENDING = 0x80 };

static void hold_x87(int64_t saved[2])
{
    const uint16_t wanted = X87_MASKED_NEAREST_EXTENDED;
    uint16_t control, status;
    __asm__ volatile("fnstcw %0; fnstsw %1" : "=m"(control), "=m"(status));
    saved[0] = control;
    saved[1] = status & X87_FLAGS;
    if (status & X87_PENDING)
        __asm__ volatile("fnclex"); /* or the caller's trap would be taken here */
    if (control != wanted)
        __asm__ volatile("fldcw %0" : : "m"(wanted));
}

static void release_x87(const int64_t saved[2])
{
    const uint16_t control = (uint16_t)saved[0];
    uint16_t status;
    __asm__ volatile("fnstsw %0" : "=m"(status));
    if ((status & X87_FLAGS) == saved[1] || !saved[1]) {
        if (status & X87_FLAGS & ~saved[1])
            __asm__ volatile("fnclex");
        __asm__ volatile("fldcw %0" : : "m"(control));
    } else { /* flags can be set only together with the whole environment, which is slow */
        uint16_t environment[14];
        __asm__ volatile("fnstenv %0" : "=m"(environment));
        environment[0] = control;
        environment[2] = (uint16_t)((environment[2] & ~X87_FLAGS) | saved[1]);
        __asm__ volatile("fldenv %0" : : "m"(environment));
    }
}
#else
/* Elsewhere doubles never reach it. */
#define hold_x87(saved)
#define release_x87(saved)
#endif

/* Register by register, because feholdexcept is far slower. */
void pyhyp_processor_hold(int64_t saved[8])
{
    const unsigned flags = 0x3f, masked_and_nearest = 0x1f80;
    const unsigned state = _mm_getcsr();
    saved[0] = state;
    if ((state & ~flags) != masked_and_nearest)
        _mm_setcsr(masked_and_nearest);
    hold_x87(saved + 1);
}

void pyhyp_processor_release(int64_t saved[8])
{
    release_x87(saved + 1);
    if (_mm_getcsr() != (unsigned)saved[0])
        _mm_setcsr((unsigned)saved[0]);
}

#else
#include <fenv.h>

_Static_assert(sizeof(fenv_t) <= 8 * sizeof(int64_t), "fenv_t must fit type(fp_state)");

int pyhyp_processor_isa(void)
{
    return 1;
}

void pyhyp_processor_hold(int64_t saved[8])
{
    fenv_t state;
    fegetenv(&state);
    memcpy(saved, &state, sizeof state);
    fesetenv(FE_DFL_ENV);
}

void pyhyp_processor_release(int64_t saved[8])
{
    fenv_t state;
    memcpy(&state, saved, sizeof state);
    fesetenv(&state);
}
#endif
