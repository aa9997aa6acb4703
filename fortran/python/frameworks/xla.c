/* The handler that XLA calls for pyhyp.jax.
 *
 * The structures below are the leading fields of those in version 0.1 of XLA's foreign function
 * interface, which later versions only extend. Declaring them here lets pyhyp build without JAX,
 * and lets one build serve every jaxlib that accepts that version. One that does not refuses the
 * handler when it asks for the version. */
#include "../blocks.h"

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

/* The attributes are `flags`, `function`, `order` and `rtol`. Programs that an earlier release
 * exported have no `function`, and mean 2F1. */
static bool read_task(const call_frame *frame, task *what)
{
    const attributes *given = &frame->attributes;
    const int64_t last = given->count - 1;
    if (last != 2 && last != 3)
        return false;
    for (int i = 0; i <= last; i++)
        if (given->kinds[i] != SCALAR_ATTRIBUTE || given->items[i]->type != (i < last ? S32 : F64))
            return false;
    *what = (task){
        .flags = *(const int32_t *)given->items[0]->value,
        .function = last == 3 ? *(const int32_t *)given->items[1]->value : 1,
        .order = *(const int32_t *)given->items[last - 1]->value,
        .rtol = *(const double *)given->items[last]->value,
        .inputs = (int)frame->inputs.count,
        .outputs = (int)frame->outputs.count,
    };
    return what->inputs == 3 || what->inputs == 4;
}

static bool read_arrays(const call_frame *frame, const task *what, dense arrays[])
{
    const bool is_real = what->flags & PYHYP_REAL;
    const int inputs = what->inputs, outputs = what->outputs;
    if (outputs != 1 && outputs != 1 + inputs)
        return false;
    const buffer *first = frame->outputs.items[0];
    if (first->type != (is_real ? F32 : C64) && first->type != (is_real ? F64 : C128))
        return false;
    for (int k = 0; k < inputs + outputs; k++) {
        const buffer *x = k < inputs ? frame->inputs.items[k] : frame->outputs.items[k - inputs];
        if (x->type != first->type || x->rank != first->rank)
            return false;
        for (int axis = 0; axis < x->rank; axis++)
            if (x->shape[axis] != first->shape[axis] && (x->shape[axis] != 1 || k >= inputs))
                return false;
        arrays[k] = (dense){x->data, x->shape};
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

    task what;
    dense arrays[MOST_INPUTS + MOST_OUTPUTS];
    if (!read_task(frame, &what) || !read_arrays(frame, &what, arrays))
        return failure(frame, INVALID_ARGUMENT, "pyhyp was called with operands that do not match");
    const buffer *first = frame->outputs.items[0];
    if (!pyhyp_python_broadcast(what, first->type == F32 || first->type == C64, (int)first->rank,
                                arrays))
        return failure(frame, RESOURCE_EXHAUSTED, "pyhyp ran out of memory");
    return NULL;
}

PyObject *pyhyp_python_xla_handler(PyObject *module, PyObject *unused)
{
    (void)module;
    (void)unused;
    return PyCapsule_New((void *)(size_t)handle, NULL, NULL);
}
