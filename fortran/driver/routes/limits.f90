!> The limits of F at z = 1 and at the two ends of the real axis.
module pyhyp_limits
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_status, only: status_invalid, status_singular
   use pyhyp_request, only: request
   use pyhyp_route, only: endless, form_series, form_unity, route, task
   use pyhyp_exact, only: degree_of, gamma_sign, sign_of_sum
   use pyhyp_answer, only: answer, closed_form, no_value
   implicit none (type, external)
   private
   public :: at_one, at_infinity, excess, singular_sign

contains

   !> The terms of c-a-b, after the shift of a derivative.
   pure function excess(job, this) result(terms)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      complex(dp) :: terms(7)
      terms = [this%c, -this%a, -this%b, job%low(3), -job%low(1:2), cmplx(-job%order, 0, dp)]
   end function excess

   !> The sign of Gamma(c)/(Gamma(a) Gamma(b)), which is the factor of all that is singular at 1.
   !> c is real, and a and b are real or conjugate. A regularized function has no Gamma(c).
   pure real(dp) function singular_sign(job, this) result(direction)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      direction = 1
      if (abs(this%a%im) + abs(job%low(1)%im) <= 0) then
         direction = gamma_sign([this%a, job%low(1)])*gamma_sign([this%b, job%low(2)])
      end if
      if (.not. job%regularized) direction = direction*gamma_sign([this%c, job%low(3)])
   end function singular_sign

   !> Gauss's sum converges for Re(c-a-b) > 0, and is zero where c-a or c-b is a pole of Gamma.
   !> Otherwise F grows; at Re(c-a-b) = 0 it may also circle for ever.
   pure subroutine at_one(job, this, result)
      type(request), intent(in) :: job
      type(task), intent(inout) :: this
      type(answer), intent(inout) :: result
      integer :: growth

      if (this%degree < endless) then
         this%way = route(form_series, 1)
         return
      end if
      growth = -sign_of_sum(real(excess(job, this)))
      if (growth < 0) then
         this%way = route(form_unity, 0)
         if (is_pole([this%c, job%low(3), -this%a, -job%low(1)]) &
             .or. is_pole([this%c, job%low(3), -this%b, -job%low(2)])) then
            result = closed_form(job, 0.0_dp)
         end if
      else if (growth == 0 .and. sign_of_sum(aimag(excess(job, this))) /= 0) then
         result%status = status_singular
      else if (this%real_valued) then
         result = closed_form(job, singular_sign(job, this)*infinity)
      else
         result = closed_form(job, infinity)
      end if
   end subroutine at_one

   !> For infinite Re z. The status stays status_deferred only for a constant, which is then left
   !> as a task at z = 1/2.
   pure subroutine at_infinity(job, this, result)
      type(request), intent(in) :: job
      type(task), intent(inout) :: this
      type(answer), intent(inout) :: result
      complex(dp) :: a(2), b(2), c(2), order
      real(dp) :: direction
      logical :: leftward, alone, is_real
      integer :: growth

      if (this%degree + this%skipped <= 0) then
         if (job%real_only .and. .not. this%real_valued) result = no_value(status_invalid)
         this%z = 0.5_dp
         this%way = route(form_series, 0.5_dp)
         return
      end if
      a = [this%a, job%low(1)]
      b = [this%b, job%low(2)]
      c = [this%c, job%low(3)]
      order = job%order
      call lead_with_a(a, b, c, direction, alone)
      direction = direction*rising_sign(a, [order])
      if (.not. job%regularized) direction = direction*gamma_sign(c)

      ! Now the result goes as direction (-z)^(-a - order), times log(-z) if a = b.
      leftward = this%z%re < 0 .neqv. job%complement
      is_real = this%real_valued .and. abs(this%z%im) <= 0 .and. (leftward .or. is_pole(a))
      if (.not. leftward) direction = direction*gamma_sign([a, order])
      growth = -sign_of_sum(real([a, order]))
      if (growth < 0) then
         result = closed_form(job, 0.0_dp)
      else if (job%real_only .and. .not. is_real) then
         result = no_value(status_invalid)
      else if (.not. alone .or. (growth == 0 .and. .not. has_logarithm(a, b, c))) then
         result = no_value(status_singular)
      else
         result = closed_form(job, merge(direction, 1.0_dp, is_real)*infinity)
      end if
   end subroutine at_infinity

   !> F/Gamma(c) is a sum of (-z)^-a Gamma(b-a)/(Gamma(b) Gamma(c-a)) and the same with a and b
   !> exchanged (DLMF 15.8.2). This exchanges them so that the first leads, and finds its sign.
   pure subroutine lead_with_a(a, b, c, direction, alone)
      complex(dp), intent(inout) :: a(2), b(2)
      complex(dp), intent(in) :: c(2)
      real(dp), intent(out) :: direction
      logical, intent(out) :: alone  !! the other is not as large, with a different phase
      integer :: gap

      gap = sign_of_sum(real([b, -a]))
      alone = .true.
      if (is_pole(a) .or. is_pole(b)) then
         ! A polynomial: (b)_N/Gamma(c+N), with N = -a.
         if (.not. is_pole(a) .or. (is_pole(b) .and. gap > 0)) call exchange(a, b)
         direction = rising_sign(b, -a)*gamma_sign([c, -a])
      else if (is_pole([c, -a]) .or. is_pole([c, -b])) then
         ! A polynomial after Euler's transformation: (c-a)_N/Gamma(b), with N = b-c.
         if (.not. is_pole([c, -b]) .or. (is_pole([c, -a]) .and. gap > 0)) call exchange(a, b)
         direction = rising_sign([c, -a], [b, -c])*gamma_sign(b)
      else
         if (gap < 0) call exchange(a, b)
         direction = gamma_sign(b)*gamma_sign([c, -a])
         alone = gap /= 0 .or. sign_of_sum(aimag([b, -a])) == 0
      end if
   end subroutine lead_with_a

   pure logical function has_logarithm(a, b, c)
      complex(dp), intent(in) :: a(2), b(2), c(2)
      has_logarithm = all(abs(a - b) <= 0) .and. .not. is_pole([c, -a])
   end function has_logarithm

   !> The sign of (x)_n, which must not be zero. Both are lists of terms.
   pure real(dp) function rising_sign(x, n)
      complex(dp), intent(in) :: x(:), n(:)
      complex(dp) :: both(size(x) + size(n))
      both(:size(x)) = x
      both(size(x) + 1:) = n
      rising_sign = gamma_sign(x)*gamma_sign(both)
   end function rising_sign

   pure logical function is_pole(terms)
      complex(dp), intent(in) :: terms(:)
      is_pole = degree_of(terms) < endless
   end function is_pole

   pure subroutine exchange(a, b)
      complex(dp), intent(inout) :: a(2), b(2)
      complex(dp) :: kept(2)
      kept = a
      a = b
      b = kept
   end subroutine exchange
end module pyhyp_limits
