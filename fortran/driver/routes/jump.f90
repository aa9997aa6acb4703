!> The imaginary part on the cut of a function that is real left of 1. With s = c - a - b - n for
!> the derivative of order n, and R the regularized function, it is on the lower side (DLMF 15.2.3)
!>    -pi Gamma(c)/(Gamma(a) Gamma(b)) (z-1)^s R(c-a, c-b; s+1; 1-z).
module pyhyp_jump
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_route, only: task
   use pyhyp_exact, only: round_sum
   use pyhyp_lanes_driver, only: rounding_of_sum
   use pyhyp_limits, only: excess, singular_sign
   implicit none (type, external)
   private
   public :: has_real_jump, jump_of

   !> R, to be evaluated at the task's own last argument, and the sign of its factor.
   type, public :: jump
      type(request) :: job
      complex(dp) :: a, b, c
      real(dp) :: sign
      logical :: inexact  !! s+1 is no sum of two doubles, so R is needed on both sides of it
   end type jump

contains

   !> Whether the branch of a logarithm may hang on that imaginary part.
   pure logical function has_real_jump(job, this)
      type(request), intent(in) :: job
      type(task), intent(in) :: this

      has_real_jump = job%logarithm .and. .not. this%real_valued
      if (.not. has_real_jump) return
      has_real_jump = abs(this%z%im) + abs(this%c%im) + abs(this%a%im + this%b%im) <= 0 &
                      .and. (abs(this%a%im) <= 0 .or. abs(this%a%re - this%b%re) <= 0) &
                      .and. merge(this%z%re < 0, this%z%re > 1, job%complement) &
                      .and. all(abs(job%low) <= 0)
   end function has_real_jump

   pure type(jump) function jump_of(job, this, side) result(step)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      integer, intent(in) :: side  !! -1 or 1: the way to round s+1, if it is inexact
      real(dp) :: high, low

      call round_sum([real(excess(job, this)), 1.0_dp], high, low, step%inexact)
      if (step%inexact) low = nearest(nearest(low, real(side, dp)), real(side, dp))
      step%a = this%c - this%a
      step%b = this%c - this%b
      step%c = high
      step%sign = -singular_sign(job, this)
      step%job = request(rtol=1.0e-3_dp, complement=.not. job%complement, regularized=.true., &
                         unbounded=.true., isa=job%isa, top_rung=job%top_rung)
      step%job%low = [rounding_of_sum(this%c%re, -this%a%re), &
                      rounding_of_sum(this%c%re, -this%b%re), low]
   end function jump_of
end module pyhyp_jump
