/* x y + z with one rounding. Each instance has its own copy, named FUSED, and inlines it. */
__attribute__((visibility("hidden"))) double FUSED(double x, double y, double z)
{
    return __builtin_fma(x, y, z);
}
