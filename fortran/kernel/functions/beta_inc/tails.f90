!> From a regularized tail that is not next to 1 to the other tail, to the function without
!> regularization, and to the logarithm of any of them.
module pyhyp_beta_tails_VARIANT
   use pyhyp_kinds, only: dp, ln2
   use pyhyp_request, only: request
   use pyhyp_beta_options, only: regularized
   use pyhyp_lanes_VARIANT, only: lanes, nearest_integer, pair
   use pyhyp_flag_VARIANT, only: every, flag, some, when
   use pyhyp_bound_VARIANT, only: as_double, exponent_of
   use pyhyp_number_VARIANT, only: approximate, zero
   use pyhyp_ball_VARIANT, only: ball, choose, exact, whole, operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: choose, exp, log, normalized, scaled, scaled_zero, unscaled, &
                                   operator(-), operator(*), operator(/)
   use pyhyp_beta_logarithms_VARIANT, only: log1p_ratio
   implicit none (type, external)
   private
   public :: wanted, expanded, quotient, rest_of

   !> mantissa e^exponent. Its logarithm needs no exponential, however large the exponent is.
   type, public :: factored
      type(scaled) :: mantissa
      type(ball) :: exponent
   end type factored

   !> What a method has found. The tail is scale times sum.
   type, public :: beta_tail
      type(factored) :: scale
      type(ball) :: sum
      type(flag) :: other(lanes)  !! 1 less that tail is wanted
      type(factored) :: front  !! u^p v^q/(p B(p, q)), for a gradient
      logical :: scale_is_front
   end type beta_tail

contains

   !> What the job asks for. `norm` is 1/B(a, b), unless the job is regularized.
   pure type(scaled) function wanted(job, norm, found) result(y)
      type(request), intent(in) :: job
      type(factored), intent(in) :: norm
      type(beta_tail), intent(in) :: found
      type(factored) :: tail
      type(scaled) :: small

      tail = factored(normalized(found%scale%mantissa*found%sum), found%scale%exponent)
      associate (other => found%other, plain => iand(job%options, regularized) == 0)
         if (job%logarithm) then
            y = scaled_zero()
            if (.not. every(other)) y = scaled(log(tail%mantissa) + tail%exponent, 0.0_dp)
            if (some(other)) then
               small = -expanded(tail)
               y = choose(other, small*log1p_ratio(unscaled(small)), y)
            end if
            if (plain) y = scaled(unscaled(y) - (log(norm%mantissa) + norm%exponent), 0.0_dp)
         else if (plain) then
            if (some(other)) then
               tail%mantissa = choose(other, rest_of(expanded(tail)), tail%mantissa)
               tail%exponent = choose(other, exact(zero), tail%exponent)
            end if
            y = expanded(quotient(tail, norm))
         else
            y = expanded(tail)
            y = choose(other, rest_of(y), y)
         end if
      end associate
   end function wanted

   pure type(factored) function quotient(x, y)
      type(factored), intent(in) :: x, y
      quotient = factored(x%mantissa/y%mantissa, x%exponent - y%exponent)
   end function quotient

   !> 1 - x
   pure type(scaled) function rest_of(x)
      type(scaled), intent(in) :: x
      rest_of = scaled(-unscaled(x) + 1.0_dp, 0.0_dp)
   end function rest_of

   !> A number far below the range is raised to one that still underflows, as do its partials. So
   !> its exponent need not be known to the last digit.
   pure type(scaled) function expanded(x) result(y)
      type(factored), intent(in) :: x
      real(dp), parameter :: vanished = -1600  ! as a power of two
      type(pair) :: near
      real(dp) :: least(lanes)

      near = approximate(x%exponent%value)
      least = vanished - x%mantissa%power - exponent_of(x%mantissa%mantissa%size)
      least = nearest_integer(least*ln2)
      y = x%mantissa*exp(choose(when(near%re + as_double(x%exponent%error) < least), &
                                whole(least), x%exponent))
   end function expanded
end module pyhyp_beta_tails_VARIANT
