!> One route to 2F1, in steps that let points share what they have in common: `locate` depends on
!> z alone, `expand` on the parameters, `raise` takes the powers, and `assemble` joins them in
!>    F = (1-z)^outer base^inner W.
module pyhyp_expansion_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_outcome, only: effort
   use pyhyp_method, only: at_infinity, at_one, method_conformal, method_fraction, &
                           method_integral, method_unity
   use pyhyp_route, only: near_integer, reflect_a, reflect_b, route, swap
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: every, flag, includes, some, when, yes, operator(.and.), &
                                 operator(.not.), operator(.or.)
   use pyhyp_route_code_VARIANT, only: about, connects, has, in_disc, method_of
   use pyhyp_bound_VARIANT, only: as_double, nothing, operator(+), operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: bits, zero
   use pyhyp_ball_VARIANT, only: as_exponent, ball, choose, exact, log, reciprocal, rescale, sqrt, &
                                 twice, operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: exp, exp_quotient, scaled, operator(+), operator(*)
   use pyhyp_gamma_VARIANT, only: stirling_data
   use pyhyp_summation_VARIANT, only: summation
   use pyhyp_gauss_series_VARIANT, only: gauss_series
   use pyhyp_conformal_series_VARIANT, only: conformal_series
   use pyhyp_continued_fraction_VARIANT, only: gauss_fraction
   use pyhyp_euler_integral_VARIANT, only: euler_integral
   use pyhyp_connection_formula_VARIANT, only: connect, parameters
   implicit none (type, external)
   private
   public :: follow, transform, locate, expand, raise, assemble

   type, public :: expansion
      type(route) :: way
      type(flag) :: pfaff(lanes)
      type(flag) :: bare(lanes)  !! outer is zero
      type(ball) :: outer, inner
      type(ball) :: gap, eps  !! these and the weights are explained in connection_formula.f90
      type(scaled) :: weight(4)
   end type expansion

   type, public :: site
      type(ball) :: x, log_one_minus_z, log_base
      type(scaled) :: front         !! the two powers before W
      logical :: plain              !! they are 1
      type(scaled) :: second_half   !! base^gap
      type(ball) :: quotient        !! E
   end type site

contains

   !> All the steps, for points that share nothing.
   pure subroutine follow(data, limits, way, code, a, b, c, z, one_minus_z, f, terms)
      type(stirling_data), intent(in) :: data
      type(effort), intent(in) :: limits
      type(route), intent(in) :: way
      integer(i8), intent(in) :: code(lanes)
      type(ball), intent(in) :: a, b, c, z, one_minus_z
      type(scaled), intent(out) :: f
      real(dp), intent(inout) :: terms(lanes)
      type(parameters) :: abc
      type(expansion) :: plan
      type(site) :: place
      type(summation) :: at(3)
      type(scaled) :: sums(3)
      integer :: k

      call transform(a, b, c, way, code, abc, plan)
      call locate(plan, z, one_minus_z, place)
      do k = 1, merge(3, 1, connects(way))
         at(k)%x = place%x
         at(k)%limits = limits
      end do
      call expand(data, abc, at, plan, sums)
      call raise(plan, place)
      call assemble(plan, place, sums, f)
      terms = terms + at(1)%terms + at(2)%terms + at(3)%terms
   end subroutine follow

   !> Applies the transformations of Pfaff and Euler, and starts the plan.
   pure subroutine transform(a, b, c, way, code, abc, plan)
      type(ball), intent(in) :: a, b, c
      type(route), intent(in) :: way
      integer(i8), intent(in) :: code(lanes)  !! each lane's own
      type(parameters), intent(out) :: abc
      type(expansion), intent(out) :: plan
      type(ball) :: c_minus_a, c_minus_b
      type(flag), dimension(lanes) :: on_a, on_b, swapped

      on_a = includes(code, reflect_a)
      on_b = includes(code, reflect_b)
      swapped = includes(code, swap)
      plan%way = way
      plan%pfaff = when(on_a%bits /= on_b%bits)
      abc%c = c
      if (some(on_a .or. on_b) .or. connects(way)) then
         c_minus_a = c - a
         c_minus_b = c - b
         abc%a = choose(on_a, c_minus_a, a)
         abc%b = choose(on_b, c_minus_b, b)
         plan%outer = choose(on_b, choose(on_a, c_minus_a - b, -a), choose(on_a, -b, exact(zero)))
         plan%bare = plan%outer%size + plan%outer%error <= nothing
      else
         abc%a = a
         abc%b = b
         plan%outer = exact(zero)
         plan%bare = yes
      end if
      if (some(swapped)) call exchange(abc%a, abc%b)
      if (connects(way)) then
         abc%c_minus_a = choose(on_a, a, c_minus_a)
         abc%c_minus_b = choose(on_b, b, c_minus_b)
         if (some(swapped)) call exchange(abc%c_minus_a, abc%c_minus_b)
      end if

   contains

      pure subroutine exchange(x, y)
         type(ball), intent(inout) :: x, y
         type(ball) :: kept
         kept = x
         x = choose(swapped, y, x)
         y = choose(swapped, kept, y)
      end subroutine exchange
   end subroutine transform

   !> On the cut, logarithms take the values of the lower side.
   pure subroutine locate(plan, z, one_minus_z, place)
      type(expansion), intent(in) :: plan
      type(ball), intent(in) :: z, one_minus_z
      type(site), intent(out) :: place
      type(ball) :: one_minus_x, log_factor

      if (method_of(plan%way) == method_unity) return
      if (about(plan%way) == at_one .or. some(plan%pfaff .or. .not. plan%bare)) then
         place%log_one_minus_z = log(one_minus_z)
         if (bits <= 53) call restore_rounding(plan%outer, z, one_minus_z, place%log_one_minus_z)
      end if
      select case (about(plan%way))
      case (at_one)
         place%x = one_minus_z
         place%log_base = place%log_one_minus_z
         if (some(plan%pfaff)) then
            place%x = choose(plan%pfaff, reciprocal(one_minus_z), place%x)
            place%log_base = choose(plan%pfaff, -place%log_base, place%log_base)
         end if
      case (at_infinity)
         place%x = reciprocal(z)
         place%log_base = -log(choose(plan%pfaff, z, -z))
         if (in_disc(plan%way)) then
            one_minus_x = choose(plan%pfaff, place%x, -(one_minus_z*place%x))
         end if
         if (some(plan%pfaff)) then
            place%x = choose(plan%pfaff, -(one_minus_z*place%x), place%x)
            place%log_base = choose(plan%pfaff, place%log_base + place%log_one_minus_z, &
                                    place%log_base)
         end if
         if (in_disc(plan%way)) then
            call map_to_disc(place%x, one_minus_x, log_factor)
            place%log_base = place%log_base + log_factor
         end if
      case default
         place%x = z
         if (in_disc(plan%way)) then
            call map_to_disc(place%x, one_minus_z, place%log_base)
         else if (method_of(plan%way) == method_integral) then
            place%x = one_minus_z
         else if (some(plan%pfaff)) then
            place%x = choose(plan%pfaff, -(z*reciprocal(one_minus_z)), z)
         end if
      end select
   end subroutine locate

   !> A large exponent would multiply what rounding has taken from a small z in forming y = 1-z.
   pure subroutine restore_rounding(exponent, z, y, log_y)
      type(ball), intent(in) :: exponent, z, y
      type(ball), intent(inout) :: log_y
      type(flag) :: due(lanes)
      type(ball) :: rounded, rest

      due = when(as_double(exponent%size) > 100) .and. when(as_double(z%size) < 0.25_dp)
      if (.not. some(due)) return
      rounded = exact(y%value)
      rest = ((-rounded + 1.0_dp) - z)*reciprocal(rounded)
      rest%error = rest%error + (rest%size + rest%error)*(rest%size + rest%error)
      log_y = choose(due, log(rounded) + rest, log_y)
   end subroutine restore_rounding

   !> Replaces x by w, where x = 4w/(1+w)^2, and finds the logarithm of (1+w)^2.
   pure subroutine map_to_disc(x, one_minus_x, log_factor)
      type(ball), intent(inout) :: x
      type(ball), intent(in) :: one_minus_x
      type(ball), intent(out) :: log_factor
      real(dp), parameter :: quarter(lanes) = -2
      type(ball) :: square

      ! (1 + sqrt(1-x))^2 = x/w = 4/(1+w)^2
      square = twice(sqrt(one_minus_x)) + (one_minus_x + 1.0_dp)
      x = x*reciprocal(square)
      log_factor = -log(rescale(square, quarter))
   end subroutine map_to_disc

   !> Completes the plan, and sums its series or records their coefficients.
   pure subroutine expand(data, abc, at, plan, sums)
      type(stirling_data), intent(in) :: data
      type(parameters), intent(in) :: abc
      type(summation), intent(inout) :: at(3)
      type(expansion), intent(inout) :: plan
      type(scaled), intent(out) :: sums(3)

      plan%inner = abc%a
      if (connects(plan%way)) then
         call connect(data, abc, plan%way, at, plan%gap, plan%eps, plan%weight, sums)
         return
      end if
      select case (method_of(plan%way))
      case (method_conformal)
         call conformal_series(abc%a, abc%b, abc%c, at(1), sums(1))
      case (method_fraction)
         call gauss_fraction(abc%a, abc%b, abc%c, at(1), sums(1))
      case (method_integral)
         call euler_integral(data, abc%a, abc%b, abc%c, at(1), sums(1))
      case default
         call gauss_series(abc%a, abc%b, abc%c, at(1), sums(1))
      end select
   end subroutine expand

   pure subroutine raise(plan, place)
      type(expansion), intent(in) :: plan
      type(site), intent(inout) :: place
      type(ball) :: exponent

      if (connects(plan%way) .and. method_of(plan%way) /= method_unity) then
         place%second_half = exp(as_exponent(plan%gap*place%log_base))
         if (has(plan%way, near_integer)) place%quotient = exp_quotient(place%log_base, plan%eps)
      end if

      place%plain = every(plan%bare)
      if (.not. place%plain) exponent = plan%outer*place%log_one_minus_z
      if (.not. place%plain .and. some(plan%bare)) then
         exponent = choose(plan%bare, exact(zero), exponent)
      end if
      if (in_disc(plan%way) .or. about(plan%way) == at_infinity) then
         if (place%plain) then
            exponent = plan%inner*place%log_base
         else
            exponent = exponent + plan%inner*place%log_base
         end if
         place%plain = .false.
      end if
      if (.not. place%plain) place%front = exp(as_exponent(exponent))
   end subroutine raise

   pure subroutine assemble(plan, place, sums, f)
      type(expansion), intent(in) :: plan
      type(site), intent(in) :: place
      type(scaled), intent(in) :: sums(3)
      type(scaled), intent(out) :: f

      if (.not. connects(plan%way)) then
         call put_front(sums(1), f)
      else if (method_of(plan%way) == method_unity) then
         call put_front(plan%weight(1), f)
      else
         if (has(plan%way, near_integer)) then
            f = (plan%weight(2) + plan%weight(3)*place%quotient)*sums(2) + plan%weight(4)*sums(3)
         else
            f = plan%weight(2)*sums(2)
         end if
         call put_front(plan%weight(1)*sums(1) + f*place%second_half, f)
      end if

   contains

      pure subroutine put_front(w, whole)
         type(scaled), intent(in) :: w
         type(scaled), intent(out) :: whole
         if (place%plain) then
            whole = w
         else
            whole = w*place%front
         end if
      end subroutine put_front
   end subroutine assemble
end module pyhyp_expansion_VARIANT
