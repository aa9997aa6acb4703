!> First routes for parameters on which the expansion of the zone would be long or would cancel.
!>
!> Each method forecasts its cost, in terms of Gauss's series in doubles, and the cheapest is taken.
!> A wrong forecast costs time, and no accuracy: every method checks its own conditions and
!> estimates its own error.
module pyhyp_large_parameters_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_method, only: method_asymptotic, method_conformal, method_conformal_halves, &
                           method_fraction, method_integral, method_one, method_recurrence, &
                           method_series, methods
   use pyhyp_route, only: carried_by, costly_size, endless, ill_conditioned, near_integer, &
                          reflect_a, reflect_b, swap, zone_far, zone_middle, zone_one, zone_origin
   use pyhyp_lanes_VARIANT, only: lanes, pair, rough_modulus
   use pyhyp_flag_VARIANT, only: flag, includes, option, pick, some, when, operator(.and.), &
                                 operator(.not.), operator(.or.)
   use pyhyp_rounded_VARIANT, only: times
   use pyhyp_zones_VARIANT, only: conformal_rate, degree_steps, is_carried_by, order_gap, &
                                  reflected, square, uses, zone_route
   use pyhyp_choice_VARIANT, only: choice, offer, prefer
   use pyhyp_series_outlook_VARIANT, only: look_ahead, outlook, rough_log
   implicit none (type, external)
   private
   public :: prefer_finite_sum, prefer_cheapest

   !> Below this modulus of a, b and c, the route of the zone is as good as any.
   real(dp), parameter, public :: moderate_size = 6
   ! And below this one, no method beside the series is better.
   real(dp), parameter :: large_size = 14

   ! What double-double multiplies a cost by.
   real(dp), parameter :: second_rung = 4
   ! A logarithm and an exponential.
   real(dp), parameter :: power_cost = 14
   ! What a table leaves of the cost of a series.
   real(dp), parameter :: table_share = 0.3_dp
   ! A cheaper route than this does not repay the look for another.
   real(dp), parameter :: cheap = 130
   ! Euler's integral, and the search that follows a failure on both rungs.
   real(dp), parameter :: integral_cost = 5000, search_cost = 6000

contains

   !> A polynomial is summed as it stands, and so is Euler's transform if that is a short one.
   pure subroutine prefer_finite_sum(ends, this)
      type(flag), intent(in) :: ends(lanes)
      type(choice), intent(inout) :: this
      type(pair) :: p, q
      type(flag) :: ill(lanes)
      real(dp), dimension(lanes) :: n, ratio, against

      p = reflected(.not. this%polynomial, this%a, this%c)
      q = reflected(.not. this%polynomial, this%b, this%c)
      n = pick(this%polynomial, min(this%degree(:, 1), this%degree(:, 2)), &
               min(this%reflected_degree(:, 1), this%reflected_degree(:, 2)))
      call first_ratio(p, q, this, ratio, against)
      ! A few terms cancel little, and nor do any that rise until the last.
      ill = when(against > 8) .and. when(n > 4) &
            .and. when(n*rough_modulus(this%c%re + (n - 1), this%c%im) &
                       > 2*this%from_zero*rough_modulus(p%re + q%re + (2*n - 1), p%im + q%im))
      this%code = pick(ends, method_series + option(.not. this%polynomial, reflect_a + reflect_b) &
                       + option(ill, ill_conditioned), this%code)
      this%rate = pick(ends, this%from_zero, this%rate)
      this%terms = pick(ends, n, 0.0_dp)
   end subroutine prefer_finite_sum

   !> The modulus of pqz/c, and that less its real part. The terms cancel if the second is large.
   pure subroutine first_ratio(p, q, this, ratio, against)
      type(pair), intent(in) :: p, q
      type(choice), intent(in) :: this
      real(dp), dimension(lanes), intent(out) :: ratio, against
      type(pair) :: first

      first = times(times(p, q), times(this%z, pair(this%c%re, -this%c%im)))
      against = 1/square(this%c%re, this%c%im)
      ratio = rough_modulus(first%re, first%im)*against
      against = ratio - first%re*against
   end subroutine first_ratio

   !> Weighs the other methods against the route so far, in the lanes that are `open`.
   pure subroutine prefer_cheapest(open, ends, zone_rate, this)
      type(flag), intent(in) :: open(lanes), ends(lanes)
      real(dp), intent(in) :: zone_rate(lanes)
      type(choice), intent(inout) :: this
      type(flag), dimension(lanes) :: summed, dear
      real(dp), dimension(lanes) :: ratio, against
      integer(i8) :: before(lanes)

      summed = open .and. (ends .or. when(this%zone <= zone_origin))
      this%cost = pick(open, infinity, 0.0_dp)
      if (some(summed)) then
         call first_ratio(this%a, this%b, this, ratio, against)
         this%cost = pick(summed, pick(ends, this%terms, 30 + ratio + max(-this%c%re, 0.0_dp)), &
                          this%cost)
         ! Where it may cancel, only a closer look tells what it costs.
         dear = when(against > 5) .and. (.not. ends .or. (when(this%terms > large_size) &
                                         .and. includes(this%code, ill_conditioned)))
         dear = dear .or. when(this%size > costly_size)
         this%cost = pick(summed .and. dear, infinity, this%cost)
      end if
      dear = open .and. .not. summed
      call offer_conformal(dear .and. when(this%zone < zone_one), this)
      call offer_connection(dear .and. when(this%zone >= zone_one), this)
      dear = dear .and. when(this%cost > cheap)
      call offer_connection(dear .and. when(this%zone < zone_one), this)
      call offer_conformal(dear .and. when(this%zone >= zone_one), this)
      if (some(when(this%size >= large_size))) then
         before = this%code
         call prefer_conformal_halves(this)
         call prefer_recurrence(zone_rate, this)
         call price_recurrences(before, this)
      end if

      dear = open .and. when(this%cost > cheap) .and. .not. oscillates(this)
      if (.not. some(dear)) return
      call offer_fraction(dear, this)
      call offer_series(dear, this)
      call offer_integral(dear .and. when(this%cost > integral_cost), this)
   end subroutine prefer_cheapest

   !> The cost of the routes that their own rules have put in the place of those `before`.
   pure subroutine price_recurrences(before, this)
      integer(i8), intent(in) :: before(lanes)
      type(choice), intent(inout) :: this
      type(flag), dimension(lanes) :: changed, recurs
      real(dp) :: cost(lanes)

      changed = when(this%code /= before)
      if (.not. some(changed)) return
      recurs = is_carried_by(this%code, method_recurrence)
      this%terms = pick(recurs, degree_steps(this%a%re, this%b%re), this%terms)
      cost = pick(this%polynomial, 30.0_dp, second_rung*(150 + terms_at(this%rate)))
      cost = cost + pick(recurs, 2*this%terms, cost)
      ! A large c makes the recurrence unstable.
      cost = cost*pick(recurs .and. when(2*abs(this%c%re) > this%terms), second_rung, 1.0_dp)
      this%cost = pick(changed, pick(when(this%size > this%affordable), infinity, cost), this%cost)
   end subroutine price_recurrences

   !> Between 0 and 1 a function of high degree has zeros, and every series cancels.
   pure function oscillates(this)
      type(choice), intent(in) :: this
      type(flag) :: oscillates(lanes)
      oscillates = is_carried_by(this%code, method_recurrence) &
                   .and. when(this%from_zero + this%from_one < 1.01_dp) &
                   .and. when(this%size < this%affordable) &
                   .and. when(this%terms**2*this%from_zero > 4*square(this%c%re, this%c%im)) &
                   .and. when(this%terms**2*this%from_one > &
                              4*(this%c%re - this%a%re - this%b%re)**2)
   end function oscillates

   !> Those of a series that converges at this rate from its start.
   elemental real(dp) function terms_at(rate)
      real(dp), intent(in) :: rate
      terms_at = 36/max(-rough_log(rate), 1.0e-9_dp)
   end function terms_at

   !> Its loss is too irregular to forecast. The risk of it rises with the parameters times |w|, and
   !> with a second term that is large and not positive.
   pure subroutine offer_conformal(where, this)
      type(flag), intent(in) :: where(lanes)
      type(choice), intent(inout) :: this
      type(flag), dimension(lanes) :: euler, swapped
      type(pair) :: p, q
      real(dp), dimension(lanes) :: rate, ratio, against, load, cost, zone
      integer(i8) :: code(lanes)

      if (.not. some(where)) return
      zone = zone_middle
      rate = conformal_rate(this%from_zero, this%from_one, 1.0_dp)
      associate (a => this%a, b => this%b, c => this%c)
         code = zone_route(zone, a, b, c)
         euler = includes(code, reflect_a)
         swapped = includes(code, swap)
         p = reflected(euler, pair(pick(swapped, b%re, a%re), pick(swapped, b%im, a%im)), c)
         q = reflected(euler, pair(pick(swapped, a%re, b%re), pick(swapped, a%im, b%im)), c)
         call first_ratio(p, pair(2*q%re - c%re, 2*q%im - c%im), this, ratio, against)
         against = pick(when(3*c%re > abs(p%re)) .and. when(abs(this%z%im) < 1), &
                        2*against*rate/this%from_zero, 0.0_dp)
         load = rate*(this%size + abs(a%im) + abs(b%im) + 1.5_dp*max(-c%re, 0.0_dp)) &
                + min(against, 2*sqrt(abs(against)))*2
      end associate
      cost = 2*power_cost + merge(table_share, 1.0_dp, this%tabled)*1.7_dp*terms_at(rate)
      cost = cost*(1 + second_rung*min(load/30, 1.0_dp)**2) + search_cost*(load/100)**3
      ! Any slower, it costs more than the search that a poor route leads to.
      call offer(method_conformal, where .and. when(rate < 0.96_dp), code, rate, cost, this)
   end subroutine offer_conformal

   !> The connection formula with the smaller variable. Its halves grow and cancel like an
   !> exponential of that times a large parameter, or like a Bessel function if two are large.
   pure subroutine offer_connection(where, this)
      type(flag), intent(in) :: where(lanes)
      type(choice), intent(inout) :: this
      ! From this size, gamma functions in doubles err too much.
      real(dp), parameter :: gamma_size = 50
      type(flag) :: beside_one(lanes)
      real(dp), dimension(lanes) :: rate, of_a, of_b, of_rest_a, of_rest_b, gap, steps
      real(dp), dimension(lanes) :: load, cost, risk
      integer(i8) :: code(lanes)

      if (.not. some(where)) return
      beside_one = when(this%from_one*this%from_zero < 1)
      rate = pick(beside_one, this%from_one, 1/this%from_zero)
      associate (a => this%a, b => this%b, c => this%c)
         code = zone_route(pick(beside_one, real(zone_one, dp), real(zone_far, dp)), a, b, c)
         of_a = rough_modulus(a%re, a%im)
         of_b = rough_modulus(b%re, b%im)
         of_rest_a = rough_modulus(c%re - a%re, c%im - a%im)
         of_rest_b = rough_modulus(c%re - b%re, c%im - b%im)
         gap = abs(pick(beside_one, c%re - a%re - b%re, b%re - a%re))
         ! Each gamma function takes a step for each unit that it lies to the left.
         steps = gap - min(a%re, b%re, c%re, c%re - a%re, c%re - b%re, 0.0_dp)
      end associate
      load = rate*pick(beside_one, max(of_a*of_b, of_rest_a*of_rest_b), &
                       max(of_a*of_rest_a, of_b*of_rest_b))
      load = sqrt(16*load + 4*gap**2) - 2*gap
      load = sqrt(load**2 + (rate*this%size)**2)
      cost = 2*terms_at(rate)*(1 + load/36)
      risk = load/12
      if (this%tabled) then
         cost = 3*power_cost + table_share*cost
      else
         cost = cost + (90 + steps)*pick(includes(code, near_integer), 3.0_dp, 1.0_dp)
         risk = risk + (this%size/30)**2
         code = code + option(when(this%size > gamma_size), ill_conditioned)
      end if
      ! The logarithms of large gamma functions take some of the digits of double-double.
      load = load/(merge(23, 33, this%partials) - rough_log(1 + this%size))
      cost = cost*(1 + second_rung*min(risk, 1.0_dp)) + search_cost*min(load, 10.0_dp)**8
      call offer(method_one, where .and. when(steps < costly_size), code, rate, cost, this)
   end subroutine offer_connection

   !> Gauss's series in Kummer's four forms: as it stands, after Pfaff's and after Euler's.
   pure subroutine offer_series(where, this)
      type(flag), intent(in) :: where(lanes)
      type(choice), intent(inout) :: this
      ! The logarithms of what doubles and double-doubles can bear to lose.
      real(dp), parameter :: first_loss = 2.5_dp, second_loss = 33
      type(outlook) :: found
      type(pair) :: x, zeta
      type(flag), dimension(lanes) :: on_a, on_b, ill, asymptotic
      real(dp), dimension(lanes) :: last, rate, cost, share
      integer(i8) :: code(lanes)
      integer :: form
      logical :: pfaff

      associate (a => this%a, b => this%b, c => this%c, z => this%z)
         zeta = times(z, pair(-this%one_minus_z%re/this%from_one**2, &
                              this%one_minus_z%im/this%from_one**2))
         do form = 0, 3
            on_a = when(btest(form, 0))
            on_b = when(btest(form, 1))
            pfaff = btest(form, 0) .neqv. btest(form, 1)
            x = merge(zeta, z, pfaff)
            last = min(pick(on_a, this%reflected_degree(:, 1), this%degree(:, 1)), &
                       pick(on_b, this%reflected_degree(:, 2), this%degree(:, 2)))
            cost = merge(0.0_dp, power_cost, form == 0)
            call look_ahead(reflected(on_a, a, c), reflected(on_b, b, c), c, x, last, &
                            merge(44.0_dp, 37.0_dp, this%partials), &
                            pick(where, this%cost - 2*cost, 0.0_dp), found)
            if (.not. some(when(found%terms < infinity))) cycle

            rate = this%from_zero
            if (pfaff) rate = rate/this%from_one
            ! Beside the unit circle and outside it, a table would not end where the sum does.
            asymptotic = when(rate > 0.8_dp) .and. when(last >= endless) &
                         .and. when(found%terms < methods(method_asymptotic)%longest/2) &
                         .and. (when(rate < 1) .or. when(found%loss < first_loss))
            code = option(on_a, reflect_a) + option(on_b, reflect_b)
            ill = when(found%loss > first_loss) .or. when(found%growth > 80) &
                  .or. has_large_power(code, this)
            code = code + option(ill, ill_conditioned) &
                   + pick(asymptotic, int(method_asymptotic, i8), int(method_series, i8))
            share = pick(asymptotic, 1.0_dp, merge(table_share, 1.0_dp, this%tabled))
            cost = (cost + share*(found%terms + 8))*pick(ill, second_rung, 1.0_dp) &
                   + search_cost*min(found%loss/second_loss, 10.0_dp)**8
            call offer(method_series, where .and. (asymptotic .or. when(rate < 1) &
                       .or. when(last < endless)), code, rate, cost, this, found%terms)
         end do
      end associate
   end subroutine offer_series

   !> A power with a large exponent turns the rounding of its logarithm into a relative error.
   pure function has_large_power(code, this) result(large)
      integer(i8), intent(in) :: code(lanes)
      type(choice), intent(in) :: this
      type(flag), dimension(lanes) :: large, on_a, on_b
      real(dp) :: exponent(lanes)

      on_a = includes(code, reflect_a)
      on_b = includes(code, reflect_b)
      exponent = pick(on_a .and. on_b, this%c%re, 0.0_dp) - pick(on_b, this%a%re, 0.0_dp) &
                 - pick(on_a, this%b%re, 0.0_dp)
      exponent = exponent*(abs(rough_log(this%from_one)) + min(abs(this%z%im), 1.0_dp))
      large = when(abs(exponent) > 170)
   end function has_large_power

   !> F(1, q; c; z) with 0 < q < c, as it stands or after Euler's transformation.
   pure subroutine offer_fraction(where, this)
      type(flag), intent(in) :: where(lanes)
      type(choice), intent(inout) :: this
      real(dp), parameter :: near = 2.0_dp**(-50)
      type(flag), dimension(lanes) :: euler, first, serves, ill
      real(dp), dimension(lanes) :: p, q, rate, steps
      integer(i8) :: code(lanes)

      associate (a => this%a%re, b => this%b%re, c => this%c%re)
         euler = when(min(abs(a - 1), abs(b - 1)) > near)
         p = pick(euler, c - a, a)
         q = pick(euler, c - b, b)
         first = when(abs(p - 1) <= near)
         serves = where .and. (first .or. when(abs(q - 1) <= near)) .and. when(min(p, q) > 0) &
                  .and. when(max(p, q) < c) .and. when(this%z%re - 1 < 2*abs(this%z%im)) &
                  .and. when(abs(this%a%im) + abs(this%b%im) + abs(this%c%im) <= 0)
         if (.not. some(serves)) return
         rate = conformal_rate(this%from_zero, this%from_one, 1.0_dp)
         ! Beside 1 and infinity it converges only because c is large.
         steps = 1/(1/terms_at(rate) + 1/(15 + 160/(c*min(this%from_one, 1/this%from_one))))
      end associate
      code = method_fraction + option(euler, reflect_a + reflect_b) + option(.not. first, swap)
      ill = has_large_power(code, this)
      call offer(method_fraction, serves, code + option(ill, ill_conditioned), rate, &
                 (power_cost + 2*steps)*pick(ill .or. when(steps > 50), second_rung, 1.0_dp), &
                 this, steps)
   end subroutine offer_fraction

   !> It takes the fewer nodes, the further a or b is from both 0 and c.
   pure subroutine offer_integral(where, this)
      type(flag), intent(in) :: where(lanes)
      type(choice), intent(inout) :: this
      real(dp), dimension(lanes) :: of_a, of_b, cost

      if (.not. some(where)) return
      associate (a => this%a, b => this%b, c => this%c, z => this%z)
         of_a = min(a%re, c%re - a%re)
         of_b = min(b%re, c%re - b%re)
         cost = integral_cost
         call offer(method_integral, where .and. when(max(of_a, of_b) > 0) &
                    .and. when(this%one_minus_z%re > 0) &
                    .and. when(abs(a%im) + abs(b%im) + abs(c%im) + abs(z%im) <= 0), &
                    method_integral + ill_conditioned + option(when(of_a > of_b), swap), &
                    0*cost, cost, this)
      end associate
   end subroutine offer_integral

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
         ! The conformal series bears a real gap better than an imaginary one.
         gap = gap - 0.6_dp*pick(when(at_one > at_infinity), c%re - a%re - b%re, b%re - a%re)**2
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
