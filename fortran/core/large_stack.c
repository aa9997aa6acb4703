/* Runs a Fortran procedure on a stack of the library's own, so that the caller's may be small.
 *
 * One number of the top rung takes 3 KB, and the compiler keeps hundreds as temporaries, which no
 * `allocatable` can move. See driver/entry/large_stack.f90 for the Fortran side. */
#define _GNU_SOURCE
#define _DARWIN_C_SOURCE
#include <stddef.h>
#include <stdint.h>

typedef void action(void *);

#if defined(__GNUC__) && (defined(__x86_64__) || (defined(__aarch64__) && !defined(_WIN32))) \
    && !defined(__CYGWIN__)
#include <stdatomic.h>

/* As for a thread. Only the pages that are touched take memory, and the lowest are a guard. */
enum { BYTES = 8 << 20, GUARD = 1 << 20 };

/* Stacks that no call is using. A thread starts at a place of its own, and mostly finds there the
 * one that it left. No lock is held, so a fork at any moment is safe. */
enum { PLACES = 256 };
static struct {
    _Alignas(64) char *_Atomic stack;
} idle[PLACES];

#ifdef _WIN32
#include <windows.h>
#define FIRST_ARGUMENT "+c"

static char *new_stack(void)
{
    char *stack = VirtualAlloc(NULL, BYTES, MEM_RESERVE, PAGE_NOACCESS);
    if (stack && VirtualAlloc(stack + GUARD, BYTES - GUARD, MEM_COMMIT, PAGE_READWRITE))
        return stack;
    VirtualFree(stack, 0, MEM_RELEASE);
    return NULL;
}

static void free_stack(char *stack)
{
    VirtualFree(stack, 0, MEM_RELEASE);
}

/* Windows checks large frames against the thread's record of its stack. */
static void swap_limits(void *limits[2])
{
    NT_TIB *thread = (NT_TIB *)NtCurrentTeb();
    void *const low = thread->StackLimit, *const high = thread->StackBase;
    thread->StackLimit = limits[0];
    thread->StackBase = limits[1];
    limits[0] = low;
    limits[1] = high;
}
#else
#include <sys/mman.h>
#define FIRST_ARGUMENT "+D"
#ifndef MAP_STACK
#define MAP_STACK 0
#endif

static char *new_stack(void)
{
    const int private = MAP_PRIVATE | MAP_ANON | MAP_STACK;
    char *stack = mmap(NULL, BYTES, PROT_READ | PROT_WRITE, private, -1, 0);
    if (stack == MAP_FAILED)
        return NULL;
    mprotect(stack, GUARD, PROT_NONE);
    return stack;
}

static void free_stack(char *stack)
{
    munmap(stack, BYTES);
}

static void swap_limits(void *limits[2])
{
    (void)limits;
}
#endif

/* The frame pointer lets debuggers and profilers find the way back to the caller's stack. */
static void switch_and_call(action *work, void *state, char *top)
{
    void *const frame = __builtin_frame_address(0);
#ifdef __x86_64__
    __asm__ volatile("mov %%rsp, %%rbx; mov %2, %%rsp; call *%1; mov %%rbx, %%rsp"
                     : FIRST_ARGUMENT(state)
                     : "r"(work), "r"(top), "r"(frame)
                     : "rbx", "cc", "memory");
#else
    register void *argument __asm__("x0") = state;
    __asm__ volatile("mov x19, sp\n mov sp, %2\n blr %1\n mov sp, x19"
                     : "+r"(argument)
                     : "r"(work), "r"(top), "r"(frame)
                     : "x19", "x30", "cc", "memory");
#endif
}

static void on_large_stack(action *work, void *state)
{
    /* Not seen through, so that the compiler expects all that any call may do to the registers. */
    void (*volatile const call)(action *, void *, char *) = switch_and_call;
    const unsigned start = (unsigned)((uintptr_t)&call >> 17) * 2654435761u >> 24;
    char *stack = NULL;

    for (unsigned i = 0; i < PLACES && !stack; i++)
        if (atomic_load_explicit(&idle[(start + i) % PLACES].stack, memory_order_relaxed))
            stack = atomic_exchange(&idle[(start + i) % PLACES].stack, NULL);
    if (!stack && !(stack = new_stack())) {
        work(state); /* the caller's own stack may well be enough */
        return;
    }

    void *limits[2] = {stack + GUARD, stack + BYTES};
    swap_limits(limits);
    call(work, state, stack + BYTES - 64); /* Windows lets a callee write just above its frame */
    swap_limits(limits);

    for (unsigned i = 0; i < PLACES; i++) {
        char *none = NULL;
        if (atomic_compare_exchange_strong(&idle[(start + i) % PLACES].stack, &none, stack))
            return;
    }
    free_stack(stack);
}
#else
static void on_large_stack(action *work, void *state)
{
    work(state);
}
#endif

/* Fortran passes each argument as an address, so only their number matters. */
#define FORWARD(count)                                                                \
    typedef void procedure_##count(LIST_##count(DUMMY));                              \
    static void unpack_##count(void *state)                                           \
    {                                                                                 \
        void **word = state;                                                          \
        (*(procedure_##count **)word[0])(LIST_##count(STORED));                       \
    }                                                                                 \
    void pyhyp_on_large_stack_##count##_(procedure_##count *run, LIST_##count(DUMMY)) \
    {                                                                                 \
        on_large_stack(unpack_##count, (void *[]){&run, LIST_##count(ACTUAL)});       \
    }
#define DUMMY(i) void *a##i
#define ACTUAL(i) a##i
#define STORED(i) word[i]
#define LIST_4(X) X(1), X(2), X(3), X(4)
#define LIST_11(X) LIST_4(X), X(5), X(6), X(7), X(8), X(9), X(10), X(11)
#define LIST_13(X) LIST_11(X), X(12), X(13)

FORWARD(4)
FORWARD(11)
FORWARD(13)
