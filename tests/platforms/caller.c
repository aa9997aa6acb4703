/* Reads points a, b, c, z as doubles, and writes a value and a status for each, three times over:
 * one by one, as an array, and as an array under upward rounding with traps enabled.
 * Fails unless that state and the flags come back as they were.
 *
 * caller INPUT OUTPUT */
#define _GNU_SOURCE
#include <fenv.h>
#include <float.h>
#include <pyhyp.h>
#include <stdio.h>

enum { MOST = 4096 };
static pyhyp_complex x[4][MOST], f[MOST];
static double error[MOST];
static int status[MOST];

static void write_results(size_t n, FILE *file)
{
    for (size_t i = 0; i < n; i++) {
        const double code = status[i];
        fwrite(&f[i], sizeof f[i], 1, file);
        fwrite(&code, sizeof code, 1, file);
    }
}

/* Each unit's modes, traps and flags. */
static void get_state(unsigned state[3])
{
    state[0] = (unsigned)fegetround() << 16 | (unsigned)fetestexcept(FE_ALL_EXCEPT);
    state[1] = state[2] = 0;
#ifdef __x86_64__
    __asm__ volatile("fnstcw %0; stmxcsr %1" : "=m"(state[1]), "=m"(state[2]));
#else
    state[1] = (unsigned)fegetexcept();
#endif
}

static void enable_traps(void)
{
#ifdef __x86_64__
    const unsigned traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    unsigned state[3];
    get_state(state);
    state[1] &= ~traps;
    state[2] &= ~(traps << 7);
    __asm__ volatile("fldcw %0; ldmxcsr %1" : : "m"(state[1]), "m"(state[2]));
#else
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW); /* where the processor has any */
#endif
}

int main(int count, char **words)
{
    FILE *input, *output;
    pyhyp_complex point[4];
    size_t n = 0;
    unsigned before[3], after[3];
    fenv_t usual;

    if (count != 3 || !(input = fopen(words[1], "rb")) || !(output = fopen(words[2], "wb")))
        return 2;
    for (; n < MOST && fread(point, sizeof point, 1, input); n++)
        for (int k = 0; k < 4; k++)
            x[k][n] = point[k];

    for (size_t i = 0; i < n; i++)
        status[i] = pyhyp_2f1_full(x[0][i], x[1][i], x[2][i], x[3][i], NULL, &f[i], &error[i]);
    write_results(n, output);
    pyhyp_2f1_array(n, x[0], x[1], x[2], n, x[3], NULL, f, error, status);
    write_results(n, output);

    fegetenv(&usual);
    feclearexcept(FE_ALL_EXCEPT);
    feraiseexcept(FE_UNDERFLOW);
    fesetround(FE_UPWARD);
    enable_traps();
    get_state(before);
    pyhyp_2f1_array(n, x[0], x[1], x[2], n, x[3], NULL, f, error, status);
    get_state(after);
    fesetenv(&usual);
    write_results(n, output);
    return fclose(output) || memcmp(before, after, sizeof before);
}
