/* The derivatives of derivatives.f90 on whole arrays, for compiled code that has no Python. */
#ifndef PYHYP_BROADCAST_H
#define PYHYP_BROADCAST_H

#include "../extension.h"

enum { MOST_OUTPUTS = 5 };

/* A dense array in C order. */
typedef struct operand {
    void *data;
    const int64_t *shape;
} operand;

/* The operands are a, b, c and z, then the 1 or 5 outputs, to whose shape the inputs broadcast.
 * All have one rank and one type, which is real if the flags say so. False if memory ran out. */
bool pyhyp_python_broadcast(const pyhyp_options *options, bool is_single, int rank, int outputs,
                            const operand operands[]);

#endif
