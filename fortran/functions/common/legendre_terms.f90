!> The terms from which the four Legendre and Ferrers functions are built, and the bits of a form.
!>
!> With z = cosh t, the waves are the solutions that go as e^(-(nu+1) t) and e^(nu t). Their series
!> in e^(-2t) hardly cancel at large degree (DLMF 14.3.10 after a quadratic transformation).
module pyhyp_legendre_terms
   use pyhyp_formula, only: factor, formula, linear, monomial
   use pyhyp_notation, only: add_term, exp_t, factorial, gamma_of, half, hyp_2f1, minus_one, &
                             one, one_minus_x, one_plus_x, over, parameter_number, pi, &
                             power, regularized_2f1, rising, sin_theta, sinh_t, take_real_part, &
                             times, two, whole, whole_power, x_minus_one, operator(+), &
                             operator(-), operator(*), operator(/)
   implicit none (type, external)
   private
   public :: add_first_kind, add_second_kind, add_ferrers_wave, side_of, has_bit

   type(linear), parameter, public :: nu = parameter_number(1), mu = parameter_number(2)

   ! The low bits of a form say how the first kind is written.
   integer, parameter, public :: shape_mask = 15
   integer, parameter, public :: any_order = 1     !! the definition
   integer, parameter, public :: whole_order = 2   !! the same, with no pole and no logarithm
   integer, parameter, public :: from_one = 3      !! a power of the root times a polynomial
   integer, parameter, public :: from_minus_one = 4
   integer, parameter, public :: two_waves = 5
   integer, parameter, public :: conjugate_waves = 6
   integer, parameter, public :: conical_wave = 7
   integer, parameter, public :: at_an_end = 8     !! a limit that is a number other than 0 and 1
   integer, parameter, public :: beside_one = 9    !! Q, by kernel/functions/second_kind.f90 first
   integer, parameter, public :: small_at_one = 10, small_at_minus_one = 11  !! Q, where it is a P
   integer, parameter, public :: mirrored = 16     !! the degree is replaced by -nu-1
   integer, parameter, public :: negative = 32     !! the order is whole and negative
   integer, parameter, public :: high = 64         !! gamma functions are cheaper than products
   integer, parameter, public :: on_cut = 128      !! z is real, but its roots or logarithms are not
   integer, parameter, public :: lower = on_cut    !! or below the real axis, where the side matters

contains

   pure logical function has_bit(form, bit)
      integer, intent(in) :: form, bit
      has_bit = iand(form, bit) /= 0
   end function has_bit

   !> 1 above the real axis, and -1 below it.
   pure integer function side_of(form)
      integer, intent(in) :: form
      side_of = merge(-1, 1, has_bit(form, lower))
   end function side_of

   !> Legendre's P or Ferrers'.
   pure subroutine add_first_kind(f, form, ferrers)
      type(formula), intent(inout) :: f
      integer, intent(in) :: form
      logical, intent(in) :: ferrers
      type(linear) :: n

      n = merge(-nu - 1, nu, has_bit(form, mirrored))
      if (has_bit(form, on_cut)) f%complex_steps = .true.
      select case (iand(form, shape_mask))
      case (any_order)
         call add_term(f, [power(one_plus_x/merge(one_minus_x, x_minus_one, ferrers), mu/2)], &
                       regularized_2f1(-nu, nu + 1, 1 - mu, one_minus_x/two, one_plus_x/two))
      case (two_waves)
         if (ferrers) then
            call add_ferrers_wave(f, n, 1, [power(pi, -half), power(minus_one, half)])
            call add_ferrers_wave(f, n, -1, [power(pi, -half), power(minus_one, -half)])
         else
            call add_rising_wave(f, nu, 0)
            call add_rising_wave(f, -nu - 1, 0)
         end if
      case (conjugate_waves)
         if (ferrers) then
            call add_ferrers_wave(f, n, 1, [power(two*two*minus_one/pi, half)])
         else
            call add_rising_wave(f, nu, 1)
         end if
         call take_real_part(f)
      case (conical_wave)
         ! P(x) - e^(i pi (n+mu)) P(-x) is one wave, and the second of these is imaginary.
         call add_falling_wave(f, n, 1, sin_theta)
         call times(f, [over(gamma_of(-n - mu)), power(pi*two*two, half), &
                        power(minus_one, n + mu + 1)])
         call take_real_part(f)
      case (at_an_end)
         if (has_bit(form, negative)) then
            call add_term(f, [whole_power(minus_one, whole(1))])
         else if (ferrers) then
            call add_term(f, [over(gamma_of(1 - mu)), power(minus_one, side_of(form)*mu/2)])
         else
            call add_term(f, [over(gamma_of(1 - mu))])
         end if
      case default
         call add_whole_order(f, form, n, ferrers)
      end select
   end subroutine add_first_kind

   !> That of order -m, and from it that of order m (DLMF 14.9.3 and 14.9.13).
   pure subroutine add_whole_order(f, form, n, ferrers)
      type(formula), intent(inout) :: f
      integer, intent(in) :: form
      type(linear), intent(in) :: n
      logical, intent(in) :: ferrers
      type(linear) :: m
      type(monomial) :: root

      m = merge(-mu, mu, has_bit(form, negative))
      root = merge(sin_theta, sinh_t, ferrers)
      if (ferrers .and. .not. has_bit(form, negative)) root = minus_one*root
      associate (w => one_minus_x/two, one_minus_w => one_plus_x/two)
         select case (iand(form, shape_mask))
         case (whole_order)
            call add_term(f, [whole_power(root/one_plus_x, m)], &
                          hyp_2f1(-n, n + 1, m + 1, w, one_minus_w))
         case (from_one)
            call add_term(f, [whole_power(root/two, m)], &
                          hyp_2f1(m - n, m + n + 1, m + 1, w, one_minus_w))
         case default
            call add_term(f, [whole_power(root/two, m), whole_power(minus_one, n - m)], &
                          hyp_2f1(m - n, m + n + 1, m + 1, one_minus_w, w))
         end select
      end associate
      if (has_bit(form, high)) then
         call times(f, [over(gamma_of(m + 1))])
         if (has_bit(form, negative)) return
         call times(f, [gamma_of(n + m + 1), over(gamma_of(n - m + 1))])
      else
         call times(f, [over(factorial(m))])
         if (.not. has_bit(form, negative)) call times(f, [rising(n - m + 1, 2*m)])
      end if
   end subroutine add_whole_order

   !> 2^twos times the part of Legendre's P that goes as e^(nt) (DLMF 14.9.12).
   pure subroutine add_rising_wave(f, n, twos)
      type(formula), intent(inout) :: f
      type(linear), intent(in) :: n
      integer, intent(in) :: twos
      call add_term(f, [gamma_of(n + half), over(gamma_of(n - mu + 1)), power(pi, -half), &
                        power(two, mu + twos), power(sinh_t, mu), power(exp_t, n - mu)], &
                    hyp_2f1(mu + half, mu - n, half - n, one/exp_t/exp_t, two*sinh_t/exp_t))
   end subroutine add_rising_wave

   !> Legendre's Q over e^(i pi mu).
   pure subroutine add_second_kind(f)
      type(formula), intent(inout) :: f
      call add_falling_wave(f, nu, 1, sinh_t)
      call times(f, [gamma_of(nu + mu + 1), power(pi, half)])
   end subroutine add_second_kind

   !> The factors times V/sqrt(pi), where V = Q -+ (i pi/2) P of Ferrers above and below the real
   !> axis (DLMF 14.23.2). Between -1 and 1, the direction -1 gives that from below.
   pure subroutine add_ferrers_wave(f, n, direction, factors)
      type(formula), intent(inout) :: f
      type(linear), intent(in) :: n
      integer, intent(in) :: direction
      type(factor), intent(in) :: factors(:)
      call add_falling_wave(f, n, direction, sin_theta)
      call times(f, [gamma_of(n + mu + 1)])
      call times(f, factors)
      f%complex_steps = .true.
   end subroutine add_ferrers_wave

   pure subroutine add_falling_wave(f, n, direction, root)
      type(formula), intent(inout) :: f
      type(linear), intent(in) :: n
      integer, intent(in) :: direction
      type(monomial), intent(in) :: root
      type(monomial) :: fall

      fall = merge(one/exp_t, exp_t, direction > 0)
      call add_term(f, [power(two*root, mu), power(fall, n + mu + 1)], &
                    regularized_2f1(mu + half, n + mu + 1, n + half + 1, fall*fall, &
                                    merge(two, minus_one*two, direction > 0)*sinh_t*fall))
   end subroutine add_falling_wave
end module pyhyp_legendre_terms
