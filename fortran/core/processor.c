/* What Fortran cannot ask of the processor from a pure procedure. */
#include <stdint.h>
#include <string.h>

#if defined(__x86_64__)
#include <xmmintrin.h>

int pyhyp_processor_isa(void)
{
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma"))
        return 1;
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")
        && __builtin_cpu_supports("avx512vl") ? 3 : 2;
}

/* MXCSR alone: feholdexcept also saves the x87 unit, which is far slower. */
void pyhyp_processor_hold(int64_t saved[8])
{
    const unsigned flags = 0x3f, masked_and_nearest = 0x1f80;
    const unsigned state = _mm_getcsr();
    saved[0] = state;
    if ((state & ~flags) != masked_and_nearest)
        _mm_setcsr(masked_and_nearest);
}

void pyhyp_processor_release(int64_t saved[8])
{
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
