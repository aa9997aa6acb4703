!> The bases of core/formula.f90 at the caller's last argument x, as balls.
module pyhyp_bases_VARIANT
   use pyhyp_kinds, only: dp, infinity, pi
   use pyhyp_formula, only: base_exp, base_minus_one, base_offset, base_one_minus_x, &
                            base_one_plus_x, base_pi, base_sin, base_sinh, base_slope, base_two, &
                            base_x, base_x_minus_one, bases, monomial
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: when, operator(.and.)
   use pyhyp_bound_VARIANT, only: choose, exponent_of, limited_range
   use pyhyp_number_VARIANT, only: approximate, constant, from_parts, is_complex, one, rounding, &
                                   to_num, operator(*)
   use pyhyp_constants_VARIANT, only: log_of_two
   use pyhyp_ball_VARIANT, only: ball, choose, exact, inexact, log, plain_bound, reciprocal, &
                                 rescale, sqrt, operator(+), operator(-), operator(*)
   implicit none (type, external)
   private
   public :: roots_for, product_of, logarithm_of

   !> The bases that cost a square root. Each is set only if it is needed.
   type, public :: roots
      type(ball) :: sinh_t, sin_theta
   end type roots

   ! As sums of two doubles.
   complex(dp), parameter :: pi_parts(2) = [pi, 1.2246467991473532e-16_dp]
   complex(dp), parameter :: log_pi_parts(2) = [1.1447298858494002_dp, 1.0265951162707826e-17_dp]
   complex(dp), parameter :: i = (0, 1)

contains

   pure type(roots) function roots_for(m, x) result(known)
      type(monomial), intent(in) :: m(:)
      type(pair), intent(in) :: x

      if (any(m%power(base_sinh) /= 0 .or. m%power(base_exp) /= 0)) then
         known%sinh_t = root_of_product(rational(base_x_minus_one, x), rational(base_one_plus_x, x))
      end if
      if (any(m%power(base_sin) /= 0)) then
         known%sin_theta = root_of_product(rational(base_one_minus_x, x), &
                                           rational(base_one_plus_x, x))
      end if
   end function roots_for

   !> sqrt(u) sqrt(v), where at most one of two real numbers is negative in real arithmetic.
   pure type(ball) function root_of_product(u, v) result(y)
      type(ball), intent(in) :: u, v
      if (is_complex) then
         y = principal_root(u)*principal_root(v)
      else
         y = sqrt(u*v)
      end if
   end function root_of_product

   !> Only limbs are given an extreme u. Scaling it may hide the side of the cut from the seed.
   pure type(ball) function principal_root(u) result(y)
      type(ball), intent(in) :: u
      type(pair) :: near, root
      real(dp) :: power(lanes)

      if (limited_range) then
         y = sqrt(u)
      else
         power = aint(exponent_of(u%size)/2)
         y = sqrt(rescale(u, -2*power))
         near = approximate(u%value)
         root = approximate(y%value)
         y = rescale(choose(when(near%im < 0) .and. when(root%im > 0), -y, y), power)
      end if
   end function principal_root

   pure type(ball) function rational(k, x) result(y)
      integer, intent(in) :: k
      type(pair), intent(in) :: x

      if (base_slope(k) == 0) then
         y = exact(one*base_offset(k))
      else
         y = exact(to_num(x))
         if (base_slope(k) < 0) y = -y
         if (abs(base_offset(k)) > 0) y = y + base_offset(k)
      end if
   end function rational

   pure type(ball) function base_at(k, x, known) result(y)
      integer, intent(in) :: k
      type(pair), intent(in) :: x
      type(roots), intent(in) :: known

      select case (k)
      case (base_pi)
         if (limited_range) y = stored(pi_parts)
         if (.not. limited_range) y = log(exact(constant(i)))*exact(constant(-2*i))
      case (base_sinh)
         y = known%sinh_t
      case (base_exp)
         y = known%sinh_t + rational(base_x, x)
      case (base_sin)
         y = known%sin_theta
      case default
         y = rational(k, x)
      end select
   end function base_at

   pure type(ball) function stored(parts)
      complex(dp), intent(in) :: parts(2)
      stored = inexact(from_parts(parts(1), parts(2)), rounding(plain_bound(abs(parts(1))/2)))
   end function stored

   pure type(ball) function product_of(m, x, known) result(y)
      type(monomial), intent(in) :: m
      type(pair), intent(in) :: x
      type(roots), intent(in) :: known
      type(ball) :: next
      real(dp) :: power(lanes)
      integer :: k, j
      logical :: begun

      begun = .false.
      do k = 1, bases
         if (m%power(k) == 0 .or. k == base_two .or. k == base_minus_one) cycle
         next = base_at(k, x, known)
         if (m%power(k) < 0) next = reciprocal(next)
         do j = 1, abs(m%power(k))
            if (begun) y = y*next
            if (.not. begun) y = next
            begun = .true.
         end do
      end do
      if (.not. begun) y = exact(one)
      power = m%power(base_two)
      if (m%power(base_two) /= 0) y = rescale(y, power)
      if (btest(m%power(base_minus_one), 0)) y = -y
   end function product_of

   !> The sum of the principal logarithms of its bases.
   pure type(ball) function logarithm_of(m, x, known) result(total)
      type(monomial), intent(in) :: m
      type(pair), intent(in) :: x
      type(roots), intent(in) :: known
      type(ball) :: next
      type(pair) :: near
      integer :: k, j
      logical :: begun

      begun = .false.
      do k = 1, bases
         if (m%power(k) == 0) cycle
         if (limited_range .and. k == base_two) then
            next = inexact(log_of_two(), rounding(plain_bound(0.25_dp)))
         else if (limited_range .and. k == base_pi) then
            next = stored(log_pi_parts)
         else if (limited_range .and. is_complex .and. k == base_minus_one) then
            next = stored(i*pi_parts)
         else
            next = base_at(k, x, known)
            near = approximate(next%value)
            next = log(next)
            if (.not. is_complex) then
               next%error = choose(when(near%re > 0), next%error, plain_bound(infinity))
            end if
         end if
         if (m%power(k) < 0) next = -next
         do j = 1, abs(m%power(k))
            if (begun) total = total + next
            if (.not. begun) total = next
            begun = .true.
         end do
      end do
   end function logarithm_of
end module pyhyp_bases_VARIANT
