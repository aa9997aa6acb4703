// A second file of one program that includes the old sources, with nothing before them.
#include "PTG_wf.cpp"
#include "complex_functions.H"
#include "hyp_2F1.cpp"

double in_second_file(double x)
{
    return PTG_class(1, 0, 1, 1, 4, 0)(x) + hyp_2F1(1, 1, 2, x).real() + log1p(x) + expm1(1);
}
