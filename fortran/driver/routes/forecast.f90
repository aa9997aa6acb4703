!> The work that a route should take, before it has been tried.
!>
!> For modest parameters their sizes are guess enough. For large ones each series is followed in
!> long strides, until its terms have faded and the kernel's own bound on its tail would hold.
module pyhyp_forecast
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: request, rung_double, rung_multi
   use pyhyp_route, only: conformal_halves, descending, endless, form_conformal, form_fraction, &
                          form_infinity, form_one, form_series, form_unity, near_integer, &
                          recurrent, reflect_a, reflect_b, route, stepped, swap, task
   use pyhyp_route_code_driver, only: form_of, has
   use pyhyp_all_routes, only: steps_down, steps_in_degree
   use pyhyp_lanes_limbs4, only: pair
   use pyhyp_bound_limbs4, only: as_double
   use pyhyp_number_limbs4, only: approximate, constant, one
   use pyhyp_ball_limbs4, only: ball, exact, largest_exponent, plain_bound, operator(+), operator(-)
   use pyhyp_gamma_limbs4, only: offset_size
   use pyhyp_summation_limbs4, only: euler_remainder, product_limit
   implicit none (type, external)
   private
   public :: predict

   !> The series take terms + log(1/error)/decay terms.
   type, public :: forecast
      real(dp) :: terms = 0
      real(dp) :: decay = infinity  !! zero if they do not converge in time
      real(dp) :: products = 0      !! the cost of rising factorials, in terms
      integer :: least_rung = rung_double
   end type forecast

   ! Past this size, the exponent of a power or of a gamma function can outgrow the first two rungs,
   real(dp), parameter :: largest_for_doubles = 2.0_dp**36
   ! and past this, log Gamma outgrows them all.
   real(dp), parameter :: largest_for_gamma = largest_exponent/32
   real(dp), parameter :: most_terms = 1.0e8_dp
   ! The logarithm of the fall in the terms that ends a sum: in doubles, and on the third rung.
   real(dp), parameter :: short_fall = 36, long_fall = 125
   ! A factor of a rising factorial, in terms of a series.
   real(dp), parameter :: factor_cost = 0.4_dp

contains

   pure type(forecast) function predict(job, this, way, degree) result(work)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(route), intent(in) :: way
      real(dp), intent(in) :: degree  !! at which its series ends
      real(dp) :: shift, gammas

      shift = job%order + this%skipped
      if (this%costly .and. all(form_of(way) /= [form_conformal, form_fraction]) &
          .and. .not. has(way, stepped + recurrent + conformal_halves + descending)) then
         call follow_route(job, this, way, degree, work)
      else
         work%terms = abs(this%a) + abs(this%b) + abs(this%c)
         work%decay = max(-log(max(way%rate, 1.0e-150_dp)), 0.0_dp)
         gammas = merge(merge(16, 7, has(way, near_integer)), 0, form_of(way) >= form_one)
         work%products = 0.1_dp*gammas*(abs(this%a%re) + abs(this%b%re) + abs(this%c%re) + shift)
         if (has(way, recurrent)) work%products = work%products + 2*steps_in_degree(job, this)
         if (has(way, descending)) then
            ! Two series, whose terms grow for long if the rate is near 1.
            work%terms = work%terms*way%rate/(1 - way%rate) + 1.5_dp*steps_down(job, this, way)
            work%decay = work%decay/2
         end if
         if (this%costly .and. work%terms > most_terms) work%products = infinity
      end if
      work%products = work%products + 3*factor_cost*shift
      if (job%regularized) then
         work%products = work%products + factor_cost*steps(this%c + shift + this%skipped)
      end if
   end function predict

   pure subroutine follow_route(job, this, way, degree, work)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(route), intent(in) :: way
      real(dp), intent(in) :: degree
      type(forecast), intent(inout) :: work
      type(ball) :: a, b, c, p, q, s
      complex(dp) :: z, one_minus_z, x, outer
      real(dp) :: shift, factors

      if (max(abs(this%a), abs(this%b), abs(this%c)) > largest_for_doubles) then
         work%least_rung = rung_multi
      end if
      shift = job%order + this%skipped
      a = exact(constant(this%a)) + exact(constant(job%low(1))) + shift
      b = exact(constant(this%b)) + exact(constant(job%low(2))) + shift
      c = exact(constant(this%c)) + exact(constant(job%low(3))) + (shift + this%skipped)
      z = merge(1 - this%z, this%z, job%complement)
      one_minus_z = merge(this%z, 1 - this%z, job%complement)

      ! The transformation, as in expansion.f90.
      outer = 0
      if (has(way, reflect_a)) outer = -rounded(b)
      if (has(way, reflect_b)) outer = merge(rounded(c - a - b), -rounded(a), has(way, reflect_a))
      if (abs(outer)*min(abs(log(one_minus_z)), merge(2*abs(z), infinity, abs(z) < 0.5_dp)) &
          > largest_exponent .and. abs(outer) > 0) work%products = infinity
      if (has(way, reflect_a)) a = c - a
      if (has(way, reflect_b)) b = c - b
      if (has(way, reflect_a) .neqv. has(way, reflect_b)) then
         z = -z/one_minus_z
         one_minus_z = 1/one_minus_z
      end if
      if (form_of(way) == form_series) then
         call follow_series(a, b, c, z, degree, .true., work)
         return
      end if

      ! The two halves, as in connection_formula.f90.
      p = merge(b, a, has(way, swap))
      b = merge(a, b, has(way, swap))
      q = merge(p - c + 1.0_dp, b, form_of(way) == form_infinity)
      s = merge(b - p, c - p - b, form_of(way) == form_infinity)
      factors = steps(rounded(c)) + steps(rounded(c - p)) + steps(rounded(c - b))
      if (form_of(way) == form_infinity .and. real(rounded(c)) > 2*offset_size) then
         if (abs(rounded(p)) + abs(rounded(b)) < largest_for_doubles) factors = 0
      end if
      factors = factors + steps(rounded(s))
      if (form_of(way) /= form_unity) then
         factors = factors + steps(rounded(p)) + steps(rounded(b)) + steps(-rounded(s))
         if (has(way, near_integer)) factors = 3*factors
      end if
      work%products = work%products + factor_cost*factors
      if (form_of(way) == form_unity .or. .not. work%products < most_terms) return
      x = merge(1/z, one_minus_z, form_of(way) == form_infinity)
      call follow_series(p + s, q + s, s + 1.0_dp, x, endless, .false., work)
      if (has(way, near_integer)) then
         work%terms = 4*work%terms + abs(rounded(s))
      else
         call follow_series(p, q, -s + 1.0_dp, x, endless, .false., work)
      end if
   end subroutine follow_route

   !> Adds the series of F(p, q; c; x) to the forecast.
   pure subroutine follow_series(p, q, c, x, degree, may_diverge, work)
      type(ball), intent(in) :: p, q, c
      complex(dp), intent(in) :: x
      real(dp), intent(in) :: degree
      logical, intent(in) :: may_diverge
      type(forecast), intent(inout) :: work
      complex(dp) :: near(3)
      real(dp) :: n, stride, rate, slope, fall, sizes(3), next_look

      near = [rounded(p), rounded(q), rounded(c)]
      rate = max(abs(x), tiny(rate))
      n = 0
      fall = 0  ! from the largest term so far
      next_look = 0
      do while (n < min(degree, most_terms))
         stride = max(aint(n/4), 1.0_dp)
         ! A factor that is zero may have been rounded, and one beside zero stands for no stride.
         sizes = max(abs(near + (n + (stride - 1)/2)), merge(stride/4, 1.0e-20_dp, stride > 1))
         slope = log(sizes(1)/sizes(3)) + log(sizes(2)/(n + (stride + 1)/2)) + log(rate)
         fall = max(fall - slope*stride, 0.0_dp)
         n = n + stride
         if (fall < short_fall .or. slope >= 0 .or. n < next_look) cycle
         next_look = 1.5_dp*n
         if (.not. all(rate*product_limit(p, q, c, exact(one), n) < 1)) then
            if (.not. may_diverge) cycle
            if (.not. all(log(as_double(euler_remainder(p, q, c, exact(constant(x)), n, &
                                                        plain_bound(infinity)))) &
                          < fall - long_fall)) cycle
         end if
         work%terms = work%terms + max(n + short_fall/slope, 0.0_dp)
         work%decay = min(work%decay, -slope)
         return
      end do
      work%decay = 0
   end subroutine follow_series

   !> The factors in 1/Gamma(x), beyond the few that any x takes.
   pure real(dp) function steps(x)
      complex(dp), intent(in) :: x
      steps = merge(max(-x%re, 0.0_dp), infinity, abs(x) <= largest_for_gamma)
   end function steps

   pure complex(dp) function rounded(x)
      type(ball), intent(in) :: x
      type(pair) :: near
      near = approximate(x%value)
      rounded = cmplx(near%re(1), near%im(1), dp)
   end function rounded
end module pyhyp_forecast
