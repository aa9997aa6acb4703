!> The options of the incomplete beta function, which its formula and its own method both read.
module pyhyp_beta_options
   implicit none (type, external)
   private

   integer, parameter, public :: regularized = 1  !! divide by B(a, b)
   integer, parameter, public :: upper = 2        !! the integral from x to 1
end module pyhyp_beta_options
