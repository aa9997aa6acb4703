!> The work that a route should take, before it has been tried.
!>
!> For modest parameters their sizes are guess enough. For large ones each series is followed in
!> long strides, until its terms have faded and the kernel's own bound on its tail would hold.
module pyhyp_forecast
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: rung_double, rung_multi
   use pyhyp_formula, only: gamma_factor, linear
   use pyhyp_method, only: at_infinity, method_descent, method_integral, method_traits, &
                           method_unity
   use pyhyp_route, only: endless, near_integer, reflect_a, reflect_b, route, swap
   use pyhyp_route_code_driver, only: about, carrier_of, connects, has, method_of, traits_of
   use pyhyp_notation, only: operator(+), operator(-)
   use pyhyp_exact, only: list_summands, most_summands, nearest_value
   use pyhyp_summand, only: steps_in_weight, summand
   use pyhyp_all_routes, only: steps_carried
   use pyhyp_bound_limbs4, only: as_double
   use pyhyp_number_limbs4, only: constant, one
   use pyhyp_ball_limbs4, only: ball, exact, largest_exponent, plain_bound, operator(+)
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
      real(dp) :: gammas = 0        !! the gamma functions of the expansion
      real(dp) :: in_weight = 0     !! and those of the weight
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
   ! Euler's integral costs about as much as this many terms, whatever the parameters.
   real(dp), parameter :: integral_terms = 2000

contains

   pure type(forecast) function predict(s, way, degree) result(work)
      type(summand), intent(in) :: s
      type(route), intent(in) :: way
      real(dp), intent(in) :: degree  !! at which its series ends
      type(method_traits) :: last

      last = traits_of(way)
      if (connects(way)) work%gammas = merge(16, 7, has(way, near_integer))
      work%in_weight = count(s%of%factor(:s%of%factors)%kind == gamma_factor)
      if (method_of(way) == method_integral) then
         work%terms = integral_terms
         work%gammas = 4
         if (maxval(abs(s%abc)) > largest_for_doubles) work%least_rung = rung_multi
      else if (s%costly .and. .not. (last%conformal_rate .or. last%carries)) then
         call follow_route(s, way, degree, work)
      else
         work%terms = sum(abs(s%abc))
         work%decay = max(-log(max(way%rate, 1.0e-150_dp)), 0.0_dp)
         work%products = 0.1_dp*work%gammas*sum(abs(s%abc%re))
         if (carrier_of(way) == method_descent) then
            ! Two series, whose terms grow for long if the rate is near 1.
            work%terms = work%terms*way%rate/(1 - way%rate) + last%cost*steps_carried(s, way)
            work%decay = work%decay/2
         else
            work%products = work%products + last%cost*steps_carried(s, way)
         end if
         if (s%costly .and. work%terms > most_terms) work%products = infinity
      end if
      if (s%of%factors == 0) return
      work%products = work%products + factor_cost*steps_in_weight(s)
      if (work%in_weight > 0 .and. maxval(abs(s%p)) > largest_for_gamma) work%products = infinity
   end function predict

   pure subroutine follow_route(this, way, degree, work)
      type(summand), intent(in) :: this
      type(route), intent(in) :: way
      real(dp), intent(in) :: degree
      type(forecast), intent(inout) :: work
      type(linear) :: a, b, c, p, q, s
      complex(dp) :: z, one_minus_z, x, outer
      real(dp) :: factors
      logical :: is_far

      if (maxval(abs(this%abc)) > largest_for_doubles) work%least_rung = rung_multi
      a = this%of%a
      b = this%of%b
      c = this%of%c
      z = this%z
      one_minus_z = this%one_minus_z

      ! The transformation, as in expansion.f90.
      outer = 0
      if (has(way, reflect_a)) outer = -rounded(b)
      if (has(way, reflect_b)) outer = rounded(merge(c - a - b, -a, has(way, reflect_a)))
      if (abs(outer)*min(abs(log(one_minus_z)), merge(2*abs(z), infinity, abs(z) < 0.5_dp)) &
          > largest_exponent .and. abs(outer) > 0) work%products = infinity
      if (has(way, reflect_a)) a = c - a
      if (has(way, reflect_b)) b = c - b
      if (has(way, reflect_a) .neqv. has(way, reflect_b)) then
         z = -z/one_minus_z
         one_minus_z = 1/one_minus_z
      end if
      if (.not. connects(way)) then
         call follow_series([a, b, c], this%p, z, degree, .true., work)
         return
      end if

      ! The two halves, as in connection_formula.f90.
      is_far = about(way) == at_infinity
      p = merge(b, a, has(way, swap))
      b = merge(a, b, has(way, swap))
      q = merge(p - c + 1, b, is_far)
      s = merge(b - p, c - p - b, is_far)
      factors = steps(rounded(c)) + steps(rounded(c - p)) + steps(rounded(c - b))
      if (is_far .and. real(rounded(c)) > 2*offset_size) then
         if (abs(rounded(p)) + abs(rounded(b)) < largest_for_doubles) factors = 0
      end if
      factors = factors + steps(rounded(s))
      if (method_of(way) /= method_unity) then
         factors = factors + steps(rounded(p)) + steps(rounded(b)) + steps(-rounded(s))
         if (has(way, near_integer)) factors = 3*factors
      end if
      work%products = work%products + factor_cost*factors
      if (method_of(way) == method_unity .or. .not. work%products < most_terms) return
      x = merge(1/z, one_minus_z, is_far)
      call follow_series([p + s, q + s, s + 1], this%p, x, endless, .false., work)
      if (has(way, near_integer)) then
         work%terms = 4*work%terms + abs(rounded(s))
      else
         call follow_series([p, q, 1 - s], this%p, x, endless, .false., work)
      end if

   contains

      pure complex(dp) function rounded(form)
         type(linear), intent(in) :: form
         rounded = nearest_value(form, this%p)
      end function rounded
   end subroutine follow_route

   !> Adds the series of F(p, q; c; x) to the forecast.
   pure subroutine follow_series(pqc, parameters, x, degree, may_diverge, work)
      type(linear), intent(in) :: pqc(3)
      complex(dp), intent(in) :: parameters(:), x
      real(dp), intent(in) :: degree
      logical, intent(in) :: may_diverge
      type(forecast), intent(inout) :: work
      type(ball) :: p, q, c
      complex(dp) :: near(3)
      real(dp) :: n, stride, rate, slope, fall, sizes(3), next_look
      integer :: k

      near = [(nearest_value(pqc(k), parameters), k=1, 3)]
      p = as_ball(pqc(1), parameters)
      q = as_ball(pqc(2), parameters)
      c = as_ball(pqc(3), parameters)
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

   pure type(ball) function as_ball(s, parameters) result(total)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: parameters(:)
      complex(dp) :: list(most_summands)
      integer :: n, k

      call list_summands(s, parameters, list, n)
      total = exact(constant(list(1)))
      do k = 2, n
         total = total + exact(constant(list(k)))
      end do
   end function as_ball
end module pyhyp_forecast
