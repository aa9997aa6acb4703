!> The limits of a term at z = 1 and at the two ends of the real axis, as closed forms.
module pyhyp_limits
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_formula, only: base_varies, form_infinite, form_invalid, form_minus_infinite, &
                            form_undefined, form_zero, linear, whole_power_factor
   use pyhyp_method, only: method_series, method_unity
   use pyhyp_route, only: endless, route
   use pyhyp_notation, only: operator(+), operator(-)
   use pyhyp_exact, only: gamma_sign, imaginary_sign, is_pole, is_real, is_zero, real_sign
   use pyhyp_summand, only: ending, euler_degree, summand, weight_sign
   implicit none (type, external)
   private
   public :: limit_at_one, limit_at_infinity, singular_sign

   !> Says that the limit is a number which must be computed.
   integer, parameter :: finite = 1

contains

   !> The sign of the weight times Gamma(c)/(Gamma(a) Gamma(b)), which is the factor of all that is
   !> singular at 1. c is real, and a and b are real or conjugate.
   pure real(dp) function singular_sign(s)
      type(summand), intent(in) :: s
      singular_sign = weight_sign(s)*gamma_sign(s%of%a, s%p)*gamma_sign(s%of%b, s%p) &
                      *gamma_sign(s%of%c, s%p)
   end function singular_sign

   pure integer function infinite_form(direction)
      real(dp), intent(in) :: direction
      infinite_form = merge(form_infinite, form_minus_infinite, direction > 0)
   end function infinite_form

   !> Gauss's sum converges for Re(c-a-b) > 0, and is zero where c-a or c-b is a pole of Gamma.
   !> Otherwise F grows; at Re(c-a-b) = 0 it may also circle for ever.
   pure subroutine limit_at_one(s, real_valued, way, form)
      type(summand), intent(in) :: s
      logical, intent(in) :: real_valued
      type(route), intent(inout) :: way
      integer, intent(out) :: form
      type(linear) :: excess

      form = finite
      excess = s%of%c - s%of%a - s%of%b
      if (s%degree < endless) then
         way = route(method_series, 1)
      else if (real_sign(excess, s%p) > 0) then
         way = route(method_unity, 0)
         if (euler_degree(s) < endless) form = form_zero
      else if (real_sign(excess, s%p) == 0 .and. imaginary_sign(excess, s%p) /= 0) then
         form = form_undefined
      else
         form = infinite_form(merge(singular_sign(s), 1.0_dp, real_valued))
      end if
   end subroutine limit_at_one

   !> For infinite Re x, where z is infinite too. It is finite only for a constant. A weight that
   !> depends on x must be a whole power, beside a polynomial.
   pure integer function limit_at_infinity(job, s, real_valued) result(form)
      type(request), intent(in) :: job
      type(summand), intent(in) :: s
      logical, intent(in) :: real_valued  !! for real z left of 1
      type(linear) :: a, b
      real(dp) :: direction
      logical :: leftward, alone, stays_real, weight_grows
      integer :: growth, i

      form = form_undefined
      weight_grows = .false.
      do i = 1, s%of%factors
         associate (it => s%of%factor(i))
            if (.not. any(it%base%power /= 0 .and. base_varies)) cycle
            weight_grows = it%kind == whole_power_factor .and. s%degree < endless &
                           .and. it%side*sum(it%base%power, mask=base_varies) > 0
            if (.not. weight_grows) return
         end associate
      end do
      if (s%degree <= 0 .and. .not. weight_grows) then
         form = finite
         return
      end if
      if (abs(s%z) < 1.0e50_dp) return
      a = s%of%a
      b = s%of%b
      call lead_with_a(s, a, b, direction, alone)

      ! Now the term goes as direction (-z)^(-a), times log(-z) if a = b.
      leftward = s%z%re < 0
      stays_real = real_valued .and. is_real(s%x) .and. (leftward .or. is_pole(a, s%p))
      direction = direction*weight_sign(s)*gamma_sign(s%of%c, s%p)
      if (.not. leftward) direction = direction*gamma_sign(a, s%p)
      growth = merge(1, -real_sign(a, s%p), weight_grows)
      if (growth < 0) then
         form = form_zero
      else if (job%real_only .and. .not. stays_real) then
         form = form_invalid
      else if (alone .and. (growth > 0 .or. has_logarithm())) then
         form = infinite_form(merge(direction, 1.0_dp, stays_real))
      end if

   contains

      pure logical function has_logarithm()
         has_logarithm = is_zero(a - b, s%p) .and. .not. is_pole(s%of%c - a, s%p)
      end function has_logarithm
   end function limit_at_infinity

   !> F/Gamma(c) is a sum of (-z)^-a Gamma(b-a)/(Gamma(b) Gamma(c-a)) and the same with a and b
   !> exchanged (DLMF 15.8.2). This exchanges them so that the first leads, and finds its sign.
   pure subroutine lead_with_a(s, a, b, direction, alone)
      type(summand), intent(in) :: s
      type(linear), intent(inout) :: a, b
      real(dp), intent(out) :: direction
      logical, intent(out) :: alone  !! the other is not as large, with a different phase
      integer :: gap

      gap = real_sign(b - a, s%p)
      alone = .true.
      associate (c => s%of%c, p => s%p)
         if (s%degree < endless) then
            ! A polynomial: (b)_N/Gamma(c+N), with N = -a.
            if (.not. ends(a) .or. (ends(b) .and. gap > 0)) call exchange(a, b)
            direction = gamma_sign(b, p)*gamma_sign(b - a, p)*gamma_sign(c - a, p)
         else if (euler_degree(s) < endless) then
            ! A polynomial after Euler's transformation: (c-a)_N/Gamma(b), with N = b-c.
            if (.not. ends(c - b) .or. (ends(c - a) .and. gap > 0)) call exchange(a, b)
            direction = gamma_sign(c - a, p)*gamma_sign(b - a, p)*gamma_sign(b, p)
         else
            if (gap < 0) call exchange(a, b)
            direction = gamma_sign(b, p)*gamma_sign(c - a, p)
            alone = gap /= 0 .or. imaginary_sign(b - a, p) == 0
         end if
      end associate

   contains

      pure logical function ends(upper)
         type(linear), intent(in) :: upper
         ends = ending(s, upper) < endless
      end function ends
   end subroutine lead_with_a

   pure subroutine exchange(a, b)
      type(linear), intent(inout) :: a, b
      type(linear) :: kept
      kept = a
      a = b
      b = kept
   end subroutine exchange
end module pyhyp_limits
