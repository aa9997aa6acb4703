/* The handler that XLA calls for pyhyp.jax.
 *
 * The structures below are the leading fields of those in version 0.1 of XLA's foreign function
 * interface, which later versions only extend. Declaring them here lets pyhyp build without JAX,
 * and lets one build serve every jaxlib that accepts that version. One that does not refuses the
 * handler when it asks for the version. */
#include "broadcast.h"

enum { API_MAJOR = 0, API_MINOR = 1 };
enum { METADATA_EXTENSION = 1, SCALAR_ATTRIBUTE = 3 };
enum { S32 = 4, F32 = 11, F64 = 12, C64 = 15, C128 = 18 };
enum { INVALID_ARGUMENT = 3, RESOURCE_EXHAUSTED = 8 };

typedef struct header {
    size_t size;
    void *extension;
} header;

typedef struct version {
    header header;
    int major, minor;
} version;

typedef struct metadata {
    size_t size;
    version version;
    uint32_t traits;
} metadata;

typedef struct extension {
    size_t size;
    int type;
    void *next;
    metadata *metadata; /* if it is of that type */
} extension;

typedef struct error_request {
    header header;
    const char *message;
    int code;
} error_request;

typedef struct api {
    header header;
    version version;
    const void *internal;
    void *(*create_error)(error_request *);
} api;

typedef struct buffer {
    header header;
    int type;
    void *data;
    int64_t rank;
    int64_t *shape;
} buffer;

typedef struct buffers {
    header header;
    int64_t count;
    int *kinds;
    buffer **items;
} buffers;

typedef struct scalar {
    int type;
    void *value;
} scalar;

typedef struct attributes {
    header header;
    int64_t count;
    int *kinds;
    void *names;
    scalar **items; /* in the order of their names */
} attributes;

typedef struct call_frame {
    header header;
    const api *api;
    void *context;
    int stage;
    buffers inputs, outputs;
    attributes attributes;
} call_frame;

static void *failure(const call_frame *frame, int code, const char *message)
{
    error_request request = {{sizeof request, NULL}, message, code};
    return frame->api->create_error(&request);
}

/* The attributes are `flags`, `order` and `rtol`. */
static bool read_options(const attributes *given, pyhyp_options *options)
{
    const int types[] = {S32, S32, F64};
    if (given->count != 3)
        return false;
    for (int i = 0; i < 3; i++)
        if (given->kinds[i] != SCALAR_ATTRIBUTE || given->items[i]->type != types[i])
            return false;
    options->flags = *(const int32_t *)given->items[0]->value;
    options->order = *(const int32_t *)given->items[1]->value;
    options->rtol = *(const double *)given->items[2]->value;
    return true;
}

static bool read_operands(const call_frame *frame, bool is_real, operand operands[])
{
    const int64_t outputs = frame->outputs.count;
    if (frame->inputs.count != INPUTS || (outputs != 1 && outputs != MOST_OUTPUTS))
        return false;
    const buffer *first = frame->outputs.items[0];
    if (first->type != (is_real ? F32 : C64) && first->type != (is_real ? F64 : C128))
        return false;
    for (int k = 0; k < INPUTS + outputs; k++) {
        const buffer *x = k < INPUTS ? frame->inputs.items[k] : frame->outputs.items[k - INPUTS];
        if (x->type != first->type || x->rank != first->rank)
            return false;
        for (int axis = 0; axis < x->rank; axis++)
            if (x->shape[axis] != first->shape[axis] && (x->shape[axis] != 1 || k >= INPUTS))
                return false;
        operands[k] = (operand){x->data, x->shape};
    }
    return true;
}

/* Null, or an error of XLA's. */
static void *handle(call_frame *frame)
{
    const extension *question = frame->header.extension;
    if (question && question->type == METADATA_EXTENSION) {
        question->metadata->version = (version){{sizeof(version), NULL}, API_MAJOR, API_MINOR};
        question->metadata->traits = 0;
        return NULL;
    }

    pyhyp_options options;
    operand operands[INPUTS + MOST_OUTPUTS];
    if (!read_options(&frame->attributes, &options)
        || !read_operands(frame, options.flags & PYHYP_REAL, operands))
        return failure(frame, INVALID_ARGUMENT, "pyhyp was called with operands that do not match");
    const buffer *first = frame->outputs.items[0];
    if (!pyhyp_python_broadcast(&options, first->type == F32 || first->type == C64,
                                (int)first->rank, (int)frame->outputs.count, operands))
        return failure(frame, RESOURCE_EXHAUSTED, "pyhyp ran out of memory");
    return NULL;
}

PyObject *pyhyp_python_xla_handler(PyObject *module, PyObject *unused)
{
    (void)module;
    (void)unused;
    return PyCapsule_New((void *)(size_t)handle, NULL, NULL);
}
