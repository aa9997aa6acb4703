!> The 2F1 family for Fortran callers, one point at a time, and the residual.
module pyhyp_elementals
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_size_t
   use pyhyp_calls, only: full_at, value_at
   use pyhyp_functions, only: function_hyp_2f1, function_hyp_2f1_derivative
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: flag_if, hyp_2f1_options, request_for, request_of
   use pyhyp_residual, only: residual
   use pyhyp_signatures, only: flag_above, flag_complement, flag_log, flag_real, flag_regularized
   implicit none (type, external)
   private
   public :: hyp_2f1, hyp_2f1_real, hyp_2f1_regularized, hyp_2f1_complement, hyp_2f1_derivative
   public :: log_hyp_2f1, hyp_2f1_full, hyp_2f1_residual, c_residual

   !> The value with its estimated relative error and its status.
   interface hyp_2f1_full
      module procedure full_complex, full_real
   end interface hyp_2f1_full

contains

   !> Gauss's function 2F1(a, b; c; z). On the cut, the limit from below unless `above`.
   elemental complex(dp) function hyp_2f1(a, b, c, z, rtol, above) result(f)
      complex(dp), intent(in) :: a, b, c, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: above

      f = member(0, a, b, c, z, rtol, above)
   end function hyp_2f1

   !> NaN where the value is not real.
   elemental real(dp) function hyp_2f1_real(a, b, c, x, rtol) result(f)
      real(dp), intent(in) :: a, b, c, x
      real(dp), intent(in), optional :: rtol

      f = value_at(request_of(function_hyp_2f1, flag_real, rtol), [complex(dp) :: a, b, c], x)
   end function hyp_2f1_real

   !> F / Gamma(c), finite for every c.
   elemental complex(dp) function hyp_2f1_regularized(a, b, c, z, rtol, above) result(f)
      complex(dp), intent(in) :: a, b, c, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: above

      f = member(flag_regularized, a, b, c, z, rtol, above)
   end function hyp_2f1_regularized

   !> F for z too near 1 to be written as a double.
   elemental complex(dp) function hyp_2f1_complement(a, b, c, one_minus_z, rtol, above) result(f)
      complex(dp), intent(in) :: a, b, c, one_minus_z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: above

      f = member(flag_complement, a, b, c, one_minus_z, rtol, above)
   end function hyp_2f1_complement

   !> The n-th derivative in z; the first if n is absent.
   elemental complex(dp) function hyp_2f1_derivative(a, b, c, z, n, rtol, above) result(f)
      complex(dp), intent(in) :: a, b, c, z
      integer, intent(in), optional :: n
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: above
      complex(dp) :: order

      order = 1
      if (present(n)) order = n
      f = value_at(request_of(function_hyp_2f1_derivative, flag_if(flag_above, above), rtol), &
                   [a, b, c, order], z)
   end function hyp_2f1_derivative

   !> The principal logarithm of F, also where F is outside double range.
   elemental complex(dp) function log_hyp_2f1(a, b, c, z, rtol, above) result(f)
      complex(dp), intent(in) :: a, b, c, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: above

      f = member(flag_log, a, b, c, z, rtol, above)
   end function log_hyp_2f1

   !> How far the value f is from solving the hypergeometric equation: the paper's T.
   elemental real(dp) function hyp_2f1_residual(a, b, c, z, f)
      complex(dp), intent(in) :: a, b, c, z, f
      real(dp) :: t(1)

      call residual([a], [b], [c], [z], [f], t)
      hyp_2f1_residual = t(1)
   end function hyp_2f1_residual

   pure subroutine c_residual(sets, a, b, c, points, z, f, t) &
      bind(c, name="pyhyp_2f1_residual_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), c(sets), z(points), f(points)
      real(c_double), intent(out) :: t(points)

      call residual(a, b, c, z, f, t)
   end subroutine c_residual

   elemental subroutine full_complex(a, b, c, z, f, error, status, options)
      complex(dp), intent(in) :: a, b, c, z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(hyp_2f1_options), intent(in), optional :: options

      call full_at(request_for(options, 0), [a, b, c], z, f, error, status)
   end subroutine full_complex

   elemental subroutine full_real(a, b, c, x, f, error, status, options)
      real(dp), intent(in) :: a, b, c, x
      real(dp), intent(out) :: f, error
      integer, intent(out) :: status
      type(hyp_2f1_options), intent(in), optional :: options

      call full_at(request_for(options, flag_real), [complex(dp) :: a, b, c], x, f, error, status)
   end subroutine full_real

   pure complex(dp) function member(flags, a, b, c, z, rtol, above) result(f)
      integer, intent(in) :: flags
      complex(dp), intent(in) :: a, b, c, z
      real(dp), intent(in), optional :: rtol
      logical, intent(in), optional :: above

      f = value_at(request_of(function_hyp_2f1, flags + flag_if(flag_above, above), rtol), &
                   [a, b, c], z)
   end function member
end module pyhyp_elementals
