!> The incomplete beta function, B(a, b; z) = z^a/a F(a, 1-b; a+1; z) (DLMF 8.17.7).
!>
!> The upper tail is the same with b, a and 1-x for a, b and z. For real a, b and 0 < x < 1 the
!> formula is mostly the last resort, after beta_inc.f90 or beta_series.f90 of kernel/functions.
module pyhyp_function_beta_inc
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: gradient_option, request, slope_option
   use pyhyp_formula, only: factor, form_infinite, form_invalid, form_minus_infinite, form_one, &
                            form_undefined, form_zero, formula, function_traits, linear, monomial, &
                            real_form
   use pyhyp_beta_options, only: regularized, upper
   use pyhyp_instances, only: own_beta_inc, own_beta_series
   use pyhyp_rounded_driver, only: varies
   use pyhyp_notation, only: add_term, gamma_of, hyp_2f1, minus_one, multiply, one, one_minus_x, &
                             over, parameter_number, power, regularized_2f1, rising, whole, &
                             whole_power, x, operator(+), operator(-), operator(*), operator(/)
   use pyhyp_exact, only: gamma_sign, is_odd, is_pole, is_real, is_whole, is_zero, real_sign
   implicit none (type, external)
   private
   public :: beta_inc_form, beta_inc_formula, regularized, upper

   type(function_traits), parameter, public :: beta_inc_traits = &
      function_traits(parameters=2, partials=2, own_gradient=.true.)

   integer, parameter :: positive = 1, general = 2, from_other_end = 3, complete = 4
   integer, parameter :: limit = 5, from_infinity = 6
   integer, parameter :: density = 7, density_at_zero = 8, density_at_one = 9
   integer, parameter :: moderate = 10  !! real, inside the interval, and not positive
   !> Added where the value is real though a power has a negative base.
   integer, parameter :: negative_base = 16
   !> Added to the forms at infinity where z is below the real axis, or on the cut z > 1.
   integer, parameter :: below = 32

   ! The own method's partials stay in range for parameters up to this, and down to its reciprocal.
   real(dp), parameter :: largest_varied = 1.0e140_dp
   ! The series takes moderate parameters, and no number so small that its products underflow.
   real(dp), parameter :: largest_summed = 100, least_summed = 1.0e-100_dp

contains

   !> The parameters of the lower tail that is meant.
   pure subroutine name_parameters(job, a, b)
      type(request), intent(in) :: job
      type(linear), intent(out) :: a, b
      a = parameter_number(merge(2, 1, has(job, upper)))
      b = parameter_number(merge(1, 2, has(job, upper)))
   end subroutine name_parameters

   pure logical function has(job, option)
      type(request), intent(in) :: job
      integer, intent(in) :: option
      has = iand(job%options, option) /= 0
   end function has

   pure integer function beta_inc_form(job, p, z) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z
      type(linear) :: a, b
      real(dp) :: from_start, to_end  ! with the signs of Re z and Re(1-z) in the lower tail
      real(dp) :: height
      logical :: all_real, all_positive, at_start, at_end

      all_real = abs(p(1)%im) + abs(p(2)%im) + abs(z%im) <= 0
      all_positive = all_real .and. min(p(1)%re, p(2)%re) > 0
      form = positive + real_form
      if (has(job, gradient_option)) then
         if (.not. (all_positive .and. z%re > 0 .and. z%re < 1 &
                    .and. max(p(1)%re, p(2)%re) < largest_varied &
                    .and. min(p(1)%re, p(2)%re) > 1/largest_varied)) form = form_invalid
         return
      end if
      ! Neither holds for a part of a gradient that the own method has left.
      all_positive = all_positive .and. .not. (job%unbounded .or. has(job, slope_option))
      if (all_positive .and. z%re > 0 .and. z%re < 1) return

      call name_parameters(job, a, b)
      from_start = merge(1 - z%re, z%re, has(job, upper))
      to_end = merge(z%re, 1 - z%re, has(job, upper))
      height = merge(-z%im, z%im, has(job, upper))
      at_start = is_real(z) .and. abs(from_start) <= 0
      at_end = is_real(z) .and. abs(to_end) <= 0
      form = form_of_parameters(job, a, b, p)
      if (form <= 0) return
      if (abs(z%re) >= infinity) then
         form = form_at_infinity(job, a, b, p, from_start > 0, height)
      else if (has(job, slope_option)) then
         form = density
         if (at_start) form = form_at_end(job, a, b, p, density_at_zero)
         if (at_end) form = form_at_end(job, b, a, p, density_at_one)
      else if (at_start .and. form == general) then
         form = form_of_power(a, p, real_sign(a, p)*scale_sign(job, a, b, p))
      else if (at_end .and. real_sign(b, p) > 0) then
         if (form == general .and. .not. is_pole(a, p)) form = complete
         if (all_positive) form = positive
         if (has(job, regularized)) form = form_one
      end if
      if (form == general .and. .not. all_real .and. job%partials == 0) then
         form = nearest_form(job, a, p, cmplx(from_start, height, dp))
      end if
      if (form <= 0 .or. .not. all_real) return

      if (from_start < 0) all_real = is_whole(a, p) .and. .not. varies(a, job%partials)
      if (to_end < 0) all_real = stays_real(job, a, b, p)
      if (form == general .and. min(from_start, to_end) > least_summed) then
         if (suits_series(job, a, p)) form = moderate
      end if
      if (all_real) form = form + real_form + merge(negative_base, 0, min(from_start, to_end) < 0)
   end function beta_inc_form

   !> About 1 and about infinity, one half of the connection formula of F is a constant. To say so
   !> here saves work, unless the two halves are near poles and cancel.
   pure integer function nearest_form(job, a, p, z) result(form)
      type(request), intent(in) :: job
      type(linear), intent(in) :: a
      complex(dp), intent(in) :: p(:), z
      real(dp) :: square

      form = general
      if (any(abs(p%re) + abs(p%im) > largest_summed) .or. is_pole(a, p)) return
      square = z%re**2 + z%im**2
      if (z%re > 0.5_dp .and. square - 2*z%re + 1 < 0.6_dp) then
         if (is_clear(p(merge(1, 2, has(job, upper)))) .and. abs(z%re - 1) + abs(z%im) > 0) then
            form = from_other_end
         end if
      else if (square > 2 .and. square < 1.0e60_dp .and. is_clear(1 - p(1) - p(2))) then
         form = from_infinity + side_of(z%re > 0, z%im)
      end if
   end function nearest_form

   !> Of the poles of the gamma function.
   pure logical function is_clear(s)
      complex(dp), intent(in) :: s
      is_clear = abs(s%re - min(anint(s%re), 0.0_dp)) + abs(s%im) > 1/32.0_dp
   end function is_clear

   pure integer function side_of(rightward, height)
      logical, intent(in) :: rightward
      real(dp), intent(in) :: height
      side_of = merge(below, 0, merge(height <= 0, height < 0, rightward))
   end function side_of

   pure logical function suits_series(job, a, p)
      type(request), intent(in) :: job
      type(linear), intent(in) :: a
      complex(dp), intent(in) :: p(:)
      suits_series = job%partials == 0 .and. .not. is_pole(a, p) &
                     .and. all(abs(p%re) <= largest_summed) &
                     .and. all(abs(p%re) >= least_summed .or. abs(p%re) <= 0)
   end function suits_series

   !> The poles, and the parameters for which the function is constant.
   pure integer function form_of_parameters(job, a, b, p) result(form)
      type(request), intent(in) :: job
      type(linear), intent(in) :: a, b
      complex(dp), intent(in) :: p(:)

      form = general
      if (.not. has(job, regularized)) then
         if (.not. is_pole(a, p)) return
         if (.not. (is_pole(1 - b, p) .and. is_pole(a + b, p))) form = form_infinite
      else if (is_pole(a + b, p)) then
         form = merge(form_undefined, form_infinite, is_pole(a, p))
      else if (is_pole(a, p)) then
         form = merge(form_zero, form_one, has(job, slope_option))
         if (job%partials /= 0) form = from_other_end
      else if (is_pole(b, p)) then
         ! The partial in a is exactly zero. To show that, the gradient must take them one by one.
         if (varies(a, job%partials)) form = form_undefined
         if (.not. varies(b, job%partials)) form = form_zero
      end if
   end function form_of_parameters

   !> Whether the integrand has neither a branch point nor a residue at 1, for real a and b.
   pure logical function stays_real(job, a, b, p)
      type(request), intent(in) :: job
      type(linear), intent(in) :: a, b
      complex(dp), intent(in) :: p(:)
      stays_real = is_whole(b, p) .and. .not. varies(b, job%partials)
      if (.not. stays_real .or. real_sign(b, p) > 0 .or. has(job, slope_option)) return
      stays_real = is_pole(1 - a, p) .and. is_pole(a + b, p) .and. job%partials == 0
   end function stays_real

   !> The sign of the factor that regularizes, if there is one and it is real.
   pure real(dp) function scale_sign(job, a, b, p)
      type(request), intent(in) :: job
      type(linear), intent(in) :: a, b
      complex(dp), intent(in) :: p(:)
      scale_sign = 1
      if (has(job, regularized)) scale_sign = gamma_sign(a + b, p)*gamma_sign(a, p)*gamma_sign(b, p)
   end function scale_sign

   !> The limit of t^s as t falls to zero, times a number of this sign. s is not zero.
   pure integer function form_of_power(s, p, direction) result(form)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      real(dp), intent(in) :: direction
      form = merge(form_zero, form_undefined, real_sign(s, p) > 0)
      if (real_sign(s, p) < 0) then
         form = merge(form_minus_infinite, form_infinite, direction < 0 .and. all(is_real(p)))
      end if
   end function form_of_power

   !> Of the density, at the end whose power is a-1.
   pure integer function form_at_end(job, a, b, p, finite) result(form)
      type(request), intent(in) :: job
      type(linear), intent(in) :: a, b
      complex(dp), intent(in) :: p(:)
      integer, intent(in) :: finite
      form = finite
      if (is_zero(a - 1, p)) return
      form = form_of_power(a - 1, p, merge(-1, 1, has(job, upper))*scale_sign(job, a, b, p))
   end function form_at_end

   !> The integrand goes as z^(a+b-2).
   pure integer function form_at_infinity(job, a, b, p, rightward, height) result(form)
      type(request), intent(in) :: job
      type(linear), intent(in) :: a, b
      complex(dp), intent(in) :: p(:)
      logical, intent(in) :: rightward
      real(dp), intent(in) :: height  !! Im z
      type(linear) :: turns, decay
      real(dp) :: direction

      decay = 1 - a - b
      turns = merge(b - 1, a, rightward)
      direction = scale_sign(job, a, b, p)
      if (is_whole(turns, p)) direction = merge(-direction, direction, is_odd(turns, p))
      if (has(job, slope_option)) then
         form = merge(form_zero, form_undefined, real_sign(decay + 1, p) > 0)
      else if (real_sign(decay, p) > 0) then
         form = limit + side_of(rightward, height)
         if (is_pole(a, p)) form = merge(form_undefined, form_zero, has(job, regularized))
      else if (job%real_only .and. .not. is_whole(turns, p)) then
         form = form_invalid
      else
         form = form_of_power(merge(whole(-1), decay, is_zero(decay, p)), p, direction)
      end if
   end function form_at_infinity

   pure subroutine beta_inc_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f
      type(linear) :: a, b
      type(monomial) :: z, rest
      type(factor) :: negation, whole_integral(3), norm(3)
      integer :: kind, side

      call name_parameters(job, a, b)
      z = merge(one_minus_x, x, has(job, upper))
      rest = merge(x, one_minus_x, has(job, upper))
      negation = whole_power(minus_one, whole(1))
      whole_integral = [gamma_of(a), gamma_of(b), over(gamma_of(a + b))]
      norm = [gamma_of(a + b), over(gamma_of(a)), over(gamma_of(b))]
      kind = iand(form, negative_base - 1)
      select case (kind)
      case (positive)
         f%own_method = own_beta_inc
         if (.not. has(job, gradient_option)) call add_tail(job, a, b, z, rest, f)
      case (general, moderate)
         if (kind == moderate) f%own_method = own_beta_series
         call add_tail(job, a, b, z, rest, f)
      case (from_other_end)
         call add_tail(job, b, a, rest, z, f)
         call multiply(f%term(1), [negation])
         if (has(job, regularized)) then
            ! 1, charged a rounding: a sum with an exact 1 would not show a tail that underflows.
            call add_term(f, [rising(whole(1), whole(1))])
         else
            call add_term(f, whole_integral)
         end if
      case (complete)
         call add_term(f, whole_integral)
      case (limit, from_infinity)
         ! DLMF 15.8.2, where -z = z exp(-i pi side). The limit is exp(i pi side a) B(a, 1-a-b).
         side = merge(-1, 1, iand(form, below) /= 0)
         call add_term(f, [power(minus_one, side*a), gamma_of(1 - a - b), over(gamma_of(1 - b))])
         if (has(job, regularized)) then
            call multiply(f%term(1), [gamma_of(a + b), over(gamma_of(b))])
         else
            call multiply(f%term(1), [gamma_of(a)])
         end if
         if (kind == from_infinity) then
            call add_term(f, [power(minus_one, side*(1 - b)), over(rising(a + b - 1, whole(1))), &
                              power(z, a + b - 1)], &
                          hyp_2f1(1 - b, 1 - a - b, 2 - a - b, one/z, minus_one*rest/z))
            if (has(job, regularized)) call multiply(f%term(2), norm)
         end if
      case default
         call add_term(f)
         if (kind /= density_at_zero) call multiply(f%term(1), [power(z, a - 1)])
         if (kind /= density_at_one) call multiply(f%term(1), [power(rest, b - 1)])
         if (has(job, upper)) call multiply(f%term(1), [negation])
         if (has(job, regularized)) call multiply(f%term(1), norm)
      end select
      if (iand(form, negative_base) /= 0) f%complex_steps = .true.
   end subroutine beta_inc_formula

   pure subroutine add_tail(job, a, b, z, rest, f)
      type(request), intent(in) :: job
      type(linear), intent(in) :: a, b
      type(monomial), intent(in) :: z, rest
      type(formula), intent(inout) :: f

      if (has(job, regularized)) then
         call add_term(f, [gamma_of(a + b), over(gamma_of(b)), power(z, a)], &
                       regularized_2f1(a, 1 - b, a + 1, z, rest))
      else
         call add_term(f, [over(rising(a, whole(1))), power(z, a)], &
                       hyp_2f1(a, 1 - b, a + 1, z, rest))
      end if
   end subroutine add_tail
end module pyhyp_function_beta_inc
