!> First routes for parameters on which the expansion of the zone would be long or would cancel.
!>
!> These are forecasts, with empirical thresholds. A route that is chosen wrongly costs time, and
!> no accuracy: every method checks its own conditions and estimates its own error.
module pyhyp_large_parameters_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_method, only: method_asymptotic, method_conformal_halves, method_fraction, &
                           method_infinity, method_recurrence, method_series, methods
   use pyhyp_route, only: carried_by, costly_size, ill_conditioned, near_integer, reflect_a, &
                          reflect_b, swap, zone_one, zone_origin
   use pyhyp_lanes_VARIANT, only: lanes, pair, rough_modulus
   use pyhyp_flag_VARIANT, only: flag, includes, option, pick, some, when, operator(.and.), &
                                 operator(.not.), operator(.or.)
   use pyhyp_zones_VARIANT, only: conformal_rate, degree_steps, order_gap, reflected, square, &
                                  uses, zone_route
   implicit none (type, external)
   private
   public :: prefer_positive_series, prefer_fraction, prefer_large_c, prefer_conformal_halves
   public :: prefer_long_series, prefer_recurrence

   !> Below this modulus of a, b and c, none of these routes is better.
   real(dp), parameter, public :: large_size = 14

   !> A point in each lane, and the best route to it so far.
   type, public :: choice
      type(pair) :: a, b, c, z
      real(dp), dimension(lanes) :: from_zero, from_one, zone
      type(flag) :: polynomial(lanes)
      integer(i8) :: code(lanes)
      real(dp) :: rate(lanes)
      real(dp) :: affordable(lanes)  !! the size of the parameters up to which it may share a batch
      logical :: partials  !! it must hold for dual numbers
   end type choice

contains

   !> Takes these routes, which end with the given method, where the flag holds.
   pure subroutine prefer(method, where, code, rate, this)
      integer, intent(in) :: method
      type(flag), intent(in) :: where(:)
      integer(i8), intent(in) :: code(:)
      real(dp), intent(in) :: rate(:)
      type(choice), intent(inout) :: this

      if (this%partials .and. .not. methods(method)%for_duals) return
      this%affordable = pick(where, max(methods(method)%affordable, costly_size), this%affordable)
      this%code = pick(where, code, this%code)
      this%rate = pick(where, rate, this%rate)
   end subroutine prefer

   !> A power with a large exponent turns the rounding of its logarithm into a relative error.
   pure function large_power(code, this) result(options)
      integer(i8), intent(in) :: code(lanes)
      type(choice), intent(in) :: this
      integer(i8) :: options(lanes)
      type(flag), dimension(lanes) :: on_a, on_b
      real(dp) :: exponent(lanes)

      on_a = includes(code, reflect_a)
      on_b = includes(code, reflect_b)
      exponent = pick(on_a .and. on_b, this%c%re, 0.0_dp) - pick(on_b, this%a%re, 0.0_dp) &
                 - pick(on_a, this%b%re, 0.0_dp)
      options = option(when(abs(exponent)*min(this%from_zero, 1.0_dp) > 200), ill_conditioned)
   end function large_power

   !> With a and b nearly conjugate, as for conical functions, Gauss's series has positive terms
   !> between 0 and 1. The conformal one loses a factor exp(1.4 |w Im a|) there, and the connection
   !> formula at 1 a factor exp(4 |Im a| sqrt(1-z)).
   pure subroutine prefer_positive_series(this)
      type(choice), intent(inout) :: this
      type(flag), dimension(lanes) :: serves, near_one
      real(dp), dimension(lanes) :: height, zone
      integer(i8) :: code(lanes)

      associate (a => this%a, b => this%b, c => this%c, z => this%z)
         height = min(abs(a%im), abs(b%im))
         serves = when(height > large_size/2) .and. when(square(a%im + b%im, c%im) < 4) &
                  .and. when(min(a%re + b%re, c%re, z%re, 1 - z%re) > 0) &
                  .and. when(abs(z%im)*height < this%from_one)
         if (.not. some(serves)) return
         serves = serves .and. (when(height*this%rate > 16) .or. when(z%re < 0.7_dp)) &
                  .and. (when(this%zone < zone_one) .or. when(height**2*this%from_one > 50))
         near_one = when(height**2*this%from_one <= 50) .and. when(this%from_one < 0.05_dp)
         ! The largest term is about the one in z^n with n = |a| sqrt(z)/(1 - sqrt(z)).
         code = method_series + option(when(height*z%re > 70*this%from_one), ill_conditioned)
         call prefer(method_series, serves, code, this%from_zero, this)
         zone = zone_one
         call prefer(method_infinity, serves .and. near_one, &
                     zone_route(zone, a, b, c) + ill_conditioned, this%from_one/this%from_zero, this)
      end associate
   end subroutine prefer_positive_series

   !> On the real axis one of Kummer's four forms of Gauss's series converges, and its terms mostly
   !> have one sign. It is worth its length where the others fail: with large c the connection
   !> formulas cancel, and the estimate of the conformal series grows like (2.4 |w|)^n. That series
   !> cancels too, if its first term is large and negative. Beside 1, where Gauss's is longest,
   !> double-double can bear the loss of the connection formula, which is about exp(c (1-z)).
   pure subroutine prefer_long_series(this)
      type(choice), intent(inout) :: this
      type(flag), dimension(lanes) :: serves, pfaff, euler, on_a, on_b, others_fail, near_one
      real(dp), dimension(lanes) :: rest, p, q, weight, first, linear, mean_term, zone
      integer(i8) :: code(lanes)

      associate (a => this%a%re, b => this%b%re, c => this%c%re, z => this%z%re)
         serves = when(abs(this%a%im) + abs(this%b%im) + abs(this%c%im) + abs(this%z%im) <= 0) &
                  .and. when(min(c, 1 - z) > 0) .and. when(this%zone > zone_origin) &
                  .and. when(max(abs(a), abs(b), c) >= large_size) .and. .not. this%polynomial
         if (.not. some(serves)) return
         euler = when(c < a + b)
         p = pick(euler, c - max(a, b), min(a, b))
         q = pick(euler, c - min(a, b), max(a, b))
         weight = pick(when(this%zone < zone_one), 2*q - c, 0.0_dp)
         first = 2*p*weight*sign(this%rate, z)/c
         rest = min(this%from_one, 1/this%from_one)  ! 1 less the variable
         others_fail = (when(c*rest > 6) .or. when(min(abs(weight), c) > 30)) &
                       .and. when(rest < 0.16_dp)
         near_one = serves .and. others_fail .and. when(this%from_one < min(0.025_dp, 10/c)) &
                    .and. when(abs(p) < 20)

         pfaff = when(z < 0)
         euler = euler .and. when(p > -large_size) .and. .not. pfaff
         on_a = euler .or. (pfaff .and. when(b < a))
         on_b = euler .or. (pfaff .and. .not. on_a)
         p = pick(on_a, c - a, a)
         q = pick(on_b, c - b, b)
         ! The largest term is where their ratio is 1.
         linear = ((1 - rest)*(p + q) - c)/2
         mean_term = (1 + max(linear + sqrt(max(linear**2 + rest*((1 - rest)*p*q - c), 0.0_dp)), &
                              0.0_dp))/rest
         serves = serves .and. (others_fail .or. when(first < -4 - min(mean_term/20, 12.0_dp))) &
                  .and. when(min(p, q) > -large_size) .and. when(mean_term < 5000) &
                  .and. when(rest > 0.003_dp)
      end associate
      code = method_series + option(on_a, reflect_a) + option(on_b, reflect_b)
      code = code + ior(large_power(code, this), option(when(mean_term > 200), ill_conditioned))
      call prefer(method_series, serves, code, 1 - rest, this)
      if (.not. some(near_one)) return
      zone = zone_one
      call prefer(method_infinity, near_one, &
                  zone_route(zone, this%a, this%b, this%c) + ill_conditioned, &
                  this%from_one/this%from_zero, this)
   end subroutine prefer_long_series

   !> F(1, q; c; z) with 0 < q < c, as it stands or after Euler's transformation.
   pure subroutine prefer_fraction(this)
      type(choice), intent(inout) :: this
      real(dp), parameter :: near = 2.0_dp**(-50)
      type(flag), dimension(lanes) :: euler, first, serves
      real(dp), dimension(lanes) :: p, q
      integer(i8) :: code(lanes)

      associate (a => this%a%re, b => this%b%re, c => this%c%re)
         euler = when(min(abs(a - 1), abs(b - 1)) > near)
         p = pick(euler, c - a, a)
         q = pick(euler, c - b, b)
         first = when(abs(p - 1) <= near)
         serves = (first .or. when(abs(q - 1) <= near)) .and. when(min(p, q) > 0) &
                  .and. when(max(p, q, large_size) < c) &
                  .and. when(abs(this%a%im) + abs(this%b%im) + abs(this%c%im) <= 0)
         if (.not. some(serves)) return
         ! Beside 1 and infinity it converges only because c is large.
         serves = serves .and. when(c*min(this%from_one, 1/this%from_one) > 0.3_dp) &
                  .and. when(this%z%re - 1 < 2*abs(this%z%im))
      end associate
      code = method_fraction + option(euler, reflect_a + reflect_b) + option(.not. first, swap)
      call prefer(method_fraction, serves, code + large_power(code, this), &
                  conformal_rate(this%from_zero, this%from_one, 1.0_dp), this)
   end subroutine prefer_fraction

   !> Of a and c-a the smaller is kept, and so for b. If both are far below c, the terms fall like
   !> those of an asymptotic series, even outside the unit circle.
   pure subroutine prefer_large_c(this)
      type(choice), intent(inout) :: this
      real(dp), parameter :: n = 12  ! the term at which the ratio is judged
      type(flag), dimension(lanes) :: on_a, on_b, pfaff, sharp, serves
      type(pair) :: p, q
      real(dp), dimension(lanes) :: size_p, size_q, x, ratio, outside
      integer(i8) :: code(lanes)

      associate (a => this%a, b => this%b, c => this%c)
         serves = when(c%re > 2*n) .and. .not. this%polynomial
         if (.not. some(serves)) return
         on_a = when(square(c%re - a%re, c%im - a%im) < square(a%re, a%im))
         on_b = when(square(c%re - b%re, c%im - b%im) < square(b%re, b%im))
         p = reflected(on_a, a, c)
         q = reflected(on_b, b, c)
         pfaff = when(on_a%bits /= on_b%bits)
         x = this%from_zero/pick(pfaff, this%from_one, 1.0_dp)
         size_p = rough_modulus(p%re, p%im)
         size_q = rough_modulus(q%re, q%im)
         ratio = x*(size_p + n)*(size_q + n)/((c%re + n)*(n + 1))
         ! Outside the unit circle the least term must be negligible, the more so beside the cut.
         ! Euler's remainder, which ends the sum, is sharp only while (p+n)(q+n) is about c or less.
         sharp = when((size_p + 2*n)*(size_q + 2*n) < 1.5_dp*c%re) .and. when(min(p%re, q%re) > -n)
         outside = pick(when(x < 1) .or. (sharp .and. when(this%z%re < 1)), 0.26_dp, 0.09_dp)
         serves = serves .and. when(x*size_p*size_q < 4*c%re) &
                  .and. when(ratio < pick(when(x < 0.8_dp), 0.35_dp, outside))
      end associate
      code = method_asymptotic + option(on_a, reflect_a) + option(on_b, reflect_b)
      call prefer(method_asymptotic, serves, code + large_power(code, this), ratio, this)
   end subroutine prefer_large_c

   !> Where one gap of exponents outweighs the other two, as for Legendre and conical functions, F
   !> is a sum of two exponentials in arsinh sqrt(-z) (Watson; DLMF 15.12(iii)). The halves of the
   !> connection formula are those two, and their conformal series hardly cancel.
   pure subroutine prefer_conformal_halves(this)
      type(choice), intent(inout) :: this
      type(flag), dimension(lanes) :: pfaff, serves
      real(dp), dimension(lanes) :: at_infinity, at_one, gap, rate
      integer(i8) :: code(lanes)

      associate (a => this%a, b => this%b, c => this%c)
         at_infinity = square(b%re - a%re, b%im - a%im)
         at_one = square(c%re - a%re - b%re, c%im - a%im - b%im)
         gap = max(at_infinity, at_one)
         serves = when(gap > max(4*(min(at_infinity, at_one) + square(c%re, c%im)), 28.0_dp**2)) &
                  .and. when(gap*this%from_zero > 25) .and. .not. this%polynomial
         if (.not. some(serves)) return
         pfaff = when(at_one > at_infinity)
         rate = conformal_rate(pick(pfaff, this%from_one, 1.0_dp), &
                               pick(pfaff, 1.0_dp, this%from_one), this%from_zero)
         code = method_conformal_halves + ill_conditioned + option(pfaff, reflect_b)
         call order_gap(a, b, c, code)
      end associate
      call prefer(method_conformal_halves, serves .and. when(rate < 0.8_dp) &
                  .and. .not. includes(code, near_integer), code, rate, this)
   end subroutine prefer_conformal_halves

   !> With a far to the left and b far to the right, F oscillates about the interval from 0 to 1.
   pure subroutine prefer_recurrence(rate, this)
      real(dp), intent(in) :: rate(lanes)  !! that of the zone
      type(choice), intent(inout) :: this
      type(flag) :: serves(lanes)
      type(pair) :: a, b
      real(dp) :: steps(lanes), shift(lanes)

      steps = degree_steps(this%a%re, this%b%re)
      serves = when(steps >= large_size) .and. when(steps**2*this%from_zero > 50)
      if (.not. some(serves)) return
      ! A polynomial whose terms have one sign is better summed.
      serves = serves .and. ((this%polynomial .and. includes(this%code, ill_conditioned)) &
               .or. (when(square(this%c%re, this%c%im) < steps**2) .and. .not. this%polynomial &
                     .and. .not. uses(this%code, method_conformal_halves)))
      ! The second of the two starting values has a gap whose sign the first shares.
      shift = sign(steps - 1, this%b%re - this%a%re)
      a = pair(this%a%re + shift, this%a%im)
      b = pair(this%b%re - shift, this%b%im)
      call prefer(method_recurrence, serves, carried_by*method_recurrence + ill_conditioned &
                  + zone_route(pick(this%polynomial, real(zone_origin, dp), this%zone), a, b, &
                               this%c), pick(this%polynomial, this%from_zero, rate), this)
   end subroutine prefer_recurrence
end module pyhyp_large_parameters_VARIANT
