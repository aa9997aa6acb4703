"""A value with its four partials, in JAX and PyTensor, beside their own 2F1; and the Hessian."""

import importlib.util
from functools import partial
from importlib import metadata

import numpy as np
from flint import acb, ctx

from report import duration, figure, median_seconds, share, table
from truth import in_range


def within(size, low, high):
    return lambda rng, n: (*rng.uniform(-size, size, (3, n)), rng.uniform(low, high, n))


def counts(rng, n):
    """The Pareto/NBD likelihood of customers with up to 300 purchases."""
    r, s, purchases = rng.uniform(0.1, 5, n), rng.uniform(0.1, 15, n), rng.integers(0, 300, n)
    return r + s + purchases, s + 1, r + s + purchases + 1, rng.uniform(0, 0.99, n)


RECIPES = {
    "within 2, \\|x\\| < 0.9": within(2, -0.9, 0.9),
    "within 2, −10 < x < 1": within(2, -10, 1),
    "within 15, \\|x\\| < 0.9": within(15, -0.9, 0.9),
    "counts to 300, 0 < x < 0.99": counts,
}


def true_partials(*point):
    """In a, b and c, by central differences in Arb."""
    with ctx.workprec(1024):
        *abc, z = map(acb, point)
        step = acb(2) ** -100
        moved = [
            [z.hypgeom_2f1(*abc[:k], abc[k] + h, *abc[k + 1 :]) for h in (step, -step)]
            for k in range(3)
        ]
        return [float(((up - down) / (2 * step)).real) for up, down in moved]


def in_jax():
    import jax

    from pyhyp.jax import hyp_2f1

    jax.config.update("jax_enable_x64", True)

    def compiled(f):
        function = jax.jit(jax.vmap(jax.value_and_grad(f, (0, 1, 2, 3))))
        return lambda *columns: jax.block_until_ready(function(*columns))[1]

    return {"pyhyp.jax": compiled(hyp_2f1), "JAX": compiled(jax.scipy.special.hyp2f1)}


def in_pytensor():
    import pytensor
    import pytensor.tensor as pt

    from pyhyp.pytensor import hyp_2f1

    def compiled(f):
        inputs = pt.dvectors(4)
        value = f(*inputs)
        return pytensor.function(inputs, [*pt.grad(value.sum(), inputs), value])

    return {"pyhyp.pytensor": compiled(hyp_2f1), "PyTensor": compiled(pt.hyp2f1)}


def row(name, functions, count):
    columns = RECIPES[name](np.random.default_rng(0), count)
    truth = np.transpose(list(map(true_partials, *columns)))
    size = abs(truth).max(axis=0)
    jobs = [partial(f, *columns) for f in functions]
    errors = [(abs(np.array(job()[:3]) - truth).max(axis=0) / size)[in_range(size)] for job in jobs]
    return name, *(
        f"{duration(time / count)} / {share(error <= 1e-13)} / {share(~(error <= 1e-6))}"
        for time, error in zip(median_seconds(*jobs), errors, strict=True)
    )


def hessian_row(name, count):
    import jax

    from pyhyp.jax import hyp_2f1, log_hyp_2f1

    def cost(f, arguments, axes):
        def job(derivative):
            function = jax.jit(jax.vmap(derivative(f, (0, 1, 2, 3)), axes))
            return lambda: jax.block_until_ready(function(*arguments))

        gradient, hessian = median_seconds(job(jax.grad), job(jax.hessian))
        return figure(hessian / gradient)

    *abc, x = RECIPES[name](np.random.default_rng(0), count)
    layouts = ((*abc, x), 0), ((*(p[0] for p in abc), x), (None, None, None, 0))
    return name, *(cost(f, *layout) for f in (hyp_2f1, log_hyp_2f1) for layout in layouts)


def main(quick):
    count, functions, versions = 10 if quick else 2000, {}, []
    for package, make in {"jax": in_jax, "pytensor": in_pytensor}.items():
        if importlib.util.find_spec(package):
            functions |= make()
            versions.append(f"{package} {metadata.version(package)}")
        else:
            print(f"\nGradients in {package} are left out: run `.venv/bin/pip install {package}`.")
    if functions:
        table(
            "Gradients in the frameworks",
            "Time a point for the value and four partials / share within 1e-13 / share worse than "
            "1e-6 or not finite. The error is that of the partials in a, b and c, relative to the "
            f"largest, against Arb on {count} real points a row; {', '.join(versions)}.",
            ["a, b, c and x", *functions],
            (row(name, functions.values(), count) for name in RECIPES),
        )
    if "pyhyp.jax" in functions:
        table(
            "Hessians in JAX",
            f"The cost of `jax.hessian` in calls of `jax.grad`, in all four arguments, on {count} "
            "real points. Each has its own parameters, or all have those of the first.",
            ["a, b, c and x", "F", "F, shared", "log F", "log F, shared"],
            (hessian_row(name, count) for name in RECIPES),
        )
