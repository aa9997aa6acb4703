/* features LEAF BIT: the instruction set that the library chooses if cpuid hides that one bit. */
#include <cpuid.h>
#include <stdio.h>
#include <stdlib.h>

static unsigned long hidden_leaf, hidden_bit;

static int hiding(unsigned leaf, unsigned subleaf, unsigned *a, unsigned *b, unsigned *c,
                  unsigned *d)
{
    const int known = __get_cpuid_count(leaf, subleaf, a, b, c, d);
    if (leaf == hidden_leaf)
        *(leaf == 7 ? b : c) &= ~(1u << hidden_bit);
    return known;
}

#define __get_cpuid(leaf, ...) hiding(leaf, 0, __VA_ARGS__)
#define __get_cpuid_count hiding
#include "processor.c"

int main(int count, char **words)
{
    if (count != 3)
        return 2;
    hidden_leaf = strtoul(words[1], NULL, 10);
    hidden_bit = strtoul(words[2], NULL, 10);
    printf("%d\n", pyhyp_processor_isa());
    return 0;
}
