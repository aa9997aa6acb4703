!> Forms the numbers of a term from the caller's doubles, as balls: a, b, c, z, 1-z and the weight.
!>
!> `p` holds the parameters and `x` the last argument. `varied` is the job's mask of partials.
module pyhyp_weight_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_formula, only: base_varies, factor, formula, gamma_factor, linear, most_parameters, &
                            power_factor, rising_factor, term, whole_power_factor
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_number_VARIANT, only: one, real_part, to_num, operator(*)
   use pyhyp_parts_VARIANT, only: variable
   use pyhyp_ball_VARIANT, only: as_exponent, ball, exact, inexact, nearest_whole, reciprocal, &
                                 rescale, operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: exp, normalized, scaled, operator(*), operator(/)
   use pyhyp_gamma_VARIANT, only: factors_of_gamma, gamma_factors, stirling_data
   use pyhyp_products_VARIANT, only: changed, rising, whole_power
   use pyhyp_bases_VARIANT, only: logarithm_of, product_of, roots, roots_for
   implicit none (type, external)
   private
   public :: read_parameters, read_argument, constant_weight, take_powers
   public :: has_constant, has_powers, has_gamma

contains

   pure subroutine read_parameters(f, t, p, varied, a, b, c)
      type(formula), intent(in) :: f
      integer, intent(in) :: t, varied
      type(pair), intent(in) :: p(most_parameters)
      type(ball), intent(out) :: a, b, c

      if (f%plain) then
         a = exact(variable(p(1), iand(varied, 1)))
         b = exact(variable(p(2), iand(varied, 2)))
         c = exact(variable(p(3), iand(varied, 4)))
      else
         a = value_of(f%term(t)%a, p, varied)
         b = value_of(f%term(t)%b, p, varied)
         c = value_of(f%term(t)%c, p, varied)
      end if
   end subroutine read_parameters

   pure subroutine read_argument(f, t, x, z, one_minus_z)
      type(formula), intent(in) :: f
      integer, intent(in) :: t
      type(pair), intent(in) :: x
      type(ball), intent(out) :: z, one_minus_z
      type(roots) :: known

      if (f%plain) then
         z = exact(to_num(x))
         one_minus_z = -z + 1.0_dp
      else
         known = roots_for([f%term(t)%z, f%term(t)%one_minus_z], x)
         z = product_of(f%term(t)%z, x, known)
         one_minus_z = product_of(f%term(t)%one_minus_z, x, known)
      end if
   end subroutine read_argument

   !> Each multiple is a sum of powers of two, so that only additions round.
   pure type(ball) function value_of(s, p, varied) result(total)
      type(linear), intent(in) :: s
      type(pair), intent(in) :: p(most_parameters)
      integer, intent(in) :: varied
      type(ball) :: piece
      real(dp) :: power(lanes)
      integer :: k, left
      logical :: begun

      begun = .false.
      do k = 1, most_parameters
         left = abs(s%quarters(k))
         do while (left > 0)
            piece = exact(variable(p(k), iand(varied, 2**(k - 1))))
            power = trailz(left) - 2
            if (trailz(left) /= 2) piece = rescale(piece, power)
            if (s%quarters(k) < 0) piece = -piece
            if (begun) piece = total + piece
            total = piece
            begun = .true.
            left = iand(left, left - 1)
         end do
      end do
      if (.not. begun) then
         total = exact(one*(s%quarters(0)/4.0_dp))
      else if (s%quarters(0) /= 0) then
         total = total + s%quarters(0)/4.0_dp
      end if
   end function value_of

   elemental logical function depends_on_x(this)
      type(factor), intent(in) :: this
      depends_on_x = any(this%base%power /= 0 .and. base_varies)
   end function depends_on_x

   pure logical function has_constant(this)
      type(term), intent(in) :: this
      has_constant = .not. all(depends_on_x(this%factor(:this%factors)))
   end function has_constant

   pure logical function has_powers(this)
      type(term), intent(in) :: this
      has_powers = any(depends_on_x(this%factor(:this%factors)))
   end function has_powers

   pure logical function has_gamma(this)
      type(term), intent(in) :: this
      has_gamma = any(this%factor(:this%factors)%kind == gamma_factor)
   end function has_gamma

   !> The factors that depend on the parameters alone.
   pure type(scaled) function constant_weight(data, this, p, varied) result(w)
      type(stirling_data), intent(in) :: data
      type(term), intent(in) :: this
      type(pair), intent(in) :: p(most_parameters)
      integer, intent(in) :: varied
      w = scaled(exact(one), 0.0_dp)
      call take_factors(this, .false., p, varied, p(1), w, data)
   end function constant_weight

   !> Multiplies w by the other factors, which completes the term.
   pure subroutine take_powers(this, p, varied, x, w)
      type(term), intent(in) :: this
      type(pair), intent(in) :: p(most_parameters), x
      integer, intent(in) :: varied
      type(scaled), intent(inout) :: w
      call take_factors(this, .true., p, varied, x, w)
      if (this%real_part) w%mantissa = inexact(real_part(w%mantissa%value), w%mantissa%error)
   end subroutine take_powers

   !> Gamma functions and powers share one exponential, in which their large parts may cancel.
   pure subroutine take_factors(this, of_x, p, varied, x, w, data)
      type(term), intent(in) :: this
      logical, intent(in) :: of_x
      type(pair), intent(in) :: p(most_parameters), x
      integer, intent(in) :: varied
      type(scaled), intent(inout) :: w
      type(stirling_data), intent(in), optional :: data
      type(gamma_factors) :: gamma
      type(scaled) :: next
      type(roots) :: known
      type(ball) :: s, exponent
      real(dp) :: n(lanes)
      integer :: i, side, gammas
      logical :: exponential

      if (of_x) known = roots_for(this%factor(:this%factors)%base, x)
      exponential = .false.
      gammas = 0
      do i = 1, this%factors
         associate (it => this%factor(i))
            if (depends_on_x(it) .neqv. of_x) cycle
            side = it%side
            if (it%kind == rising_factor .or. it%kind == whole_power_factor) then
               s = value_of(it%n, p, 0)
               n = nearest_whole(s%value)
            end if
            if (it%kind /= whole_power_factor) s = value_of(it%s, p, varied)
            select case (it%kind)
            case (rising_factor)
               next = rising(s, n)
            case (whole_power_factor)
               next = whole_power(product_of(it%base, x, known), n)
            case (gamma_factor)
               gamma = factors_of_gamma(data, s)
               next = changed(gamma%rising, gamma%change)
               s = gamma%growth
               gammas = gammas + side
               side = -side
            case default
               s = s*logarithm_of(it%base, x, known)
            end select
            if (it%kind == gamma_factor .or. it%kind == power_factor) then
               if (it%side < 0) s = -s
               if (exponential) s = exponent + s
               exponent = s
               exponential = .true.
            end if
            if (it%kind == power_factor) cycle
         end associate
         if (side < 0) next%mantissa = reciprocal(next%mantissa)
         w = normalized(w)*scaled(next%mantissa, side*next%power)
      end do
      ! Each gamma function has been taken over Gamma(N).
      do i = 1, abs(gammas)
         if (gammas < 0) w = w*data%rgamma
         if (gammas > 0) w = w/scaled(data%rgamma, 0.0_dp)
      end do
      if (exponential) w = normalized(w)*exp(as_exponent(exponent))
   end subroutine take_factors
end module pyhyp_weight_VARIANT
