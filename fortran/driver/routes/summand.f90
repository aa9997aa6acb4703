!> One term of a formula at one point, as the choice of its routes sees it.
module pyhyp_summand
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_formula, only: gamma_factor, linear, monomial, most_parameters, rising_factor, term, &
                            whole_power_factor
   use pyhyp_route, only: endless, task
   use pyhyp_lanes_driver, only: pair
   use pyhyp_flag_driver, only: flag, holds, when
   use pyhyp_rounded_driver, only: round_linear, round_monomial, varies, weight_steps
   use pyhyp_notation, only: operator(+), operator(-)
   use pyhyp_exact, only: degree_of, gamma_sign, is_odd, is_pole, is_whole
   implicit none (type, external)
   private
   public :: summand_of, ending, euler_degree, is_rational, weight_sign, steps_in_weight, in_lane
   public :: largest_square

   type, public :: summand
      type(term) :: of
      complex(dp) :: p(most_parameters), x
      integer :: partials
      complex(dp) :: abc(3), z, one_minus_z  !! rounded
      logical :: extreme   !! doubles cannot hold z or 1-z
      real(dp) :: degree   !! of a polynomial, or endless
      logical :: at_pole   !! c is one, which only a polynomial survives
      logical :: costly
   end type summand

contains

   pure type(summand) function summand_of(job, point, t) result(this)
      type(request), intent(in) :: job
      type(task), intent(in) :: point
      integer, intent(in) :: t
      type(pair) :: p(most_parameters), total, lost
      type(linear) :: abc(3)
      integer :: k

      this%of = point%formula%term(t)
      this%p = point%p
      this%x = point%x
      this%partials = job%partials
      this%costly = point%costly
      p = in_lane(point%p)
      abc = [this%of%a, this%of%b, this%of%c]
      do k = 1, 3
         call round_linear(abc(k), p, total, lost)
         this%abc(k) = cmplx(total%re(1), total%im(1), dp)
      end do
      this%extreme = .false.
      call round_at(this%of%z, point%x, this%z, this%extreme)
      call round_at(this%of%one_minus_z, point%x, this%one_minus_z, this%extreme)
      this%degree = min(ending(this, this%of%a), ending(this, this%of%b))
      this%at_pole = is_pole(this%of%c, this%p)
   end function summand_of

   elemental type(pair) function in_lane(x)
      complex(dp), intent(in) :: x
      in_lane = pair(x%re, x%im)
   end function in_lane

   pure subroutine round_at(m, x, y, extreme)
      type(monomial), intent(in) :: m
      complex(dp), intent(in) :: x
      complex(dp), intent(out) :: y
      logical, intent(inout) :: extreme
      type(pair) :: near
      type(flag) :: beyond(1)

      beyond = when(extreme)
      call round_monomial(m, pair(min(max(x%re, -huge(1.0_dp)), huge(1.0_dp)), x%im), near, beyond)
      y = cmplx(near%re(1), near%im(1), dp)
      extreme = holds(beyond(1))
   end subroutine round_at

   !> The degree at which (s)_k ends a series, or endless. The series of a partial in s goes on.
   pure real(dp) function ending(this, s)
      type(summand), intent(in) :: this
      type(linear), intent(in) :: s
      ending = endless
      if (.not. varies(s, this%partials)) ending = degree_of(s, this%p)
   end function ending

   !> That of Euler's transform.
   pure real(dp) function euler_degree(this)
      type(summand), intent(in) :: this
      euler_degree = min(ending(this, this%of%c - this%of%a), ending(this, this%of%c - this%of%b))
   end function euler_degree

   !> A polynomial, or by Euler's transformation one times a whole power of 1-z.
   pure logical function is_rational(this)
      type(summand), intent(in) :: this

      is_rational = this%degree < endless
      if (is_rational .or. euler_degree(this) >= endless) return
      associate (excess => this%of%c - this%of%a - this%of%b)
         is_rational = is_whole(excess, this%p) .and. .not. varies(excess, this%partials)
      end associate
   end function is_rational

   !> Of a weight that is real and not zero. Factors with conjugate arguments cancel each other's.
   pure real(dp) function weight_sign(this) result(direction)
      type(summand), intent(in) :: this
      complex(dp) :: base
      logical :: unused
      integer :: i

      direction = 1
      unused = .false.
      do i = 1, this%of%factors
         associate (it => this%of%factor(i))
            select case (it%kind)
            case (gamma_factor)
               direction = direction*gamma_sign(it%s, this%p)
            case (rising_factor)
               direction = direction*gamma_sign(it%s, this%p)*gamma_sign(it%s + it%n, this%p)
            case (whole_power_factor)
               call round_at(it%base, this%x, base, unused)
               if (base%re < 0 .and. is_odd(it%n, this%p)) direction = -direction
            case default
            end select
         end associate
      end do
   end function weight_sign

   pure real(dp) function steps_in_weight(this)
      type(summand), intent(in) :: this
      steps_in_weight = sum(weight_steps(this%of, in_lane(this%p)))
   end function steps_in_weight

   !> The square of the largest modulus of a parameter.
   pure real(dp) function largest_square(point)
      type(task), intent(in) :: point
      largest_square = maxval(point%p%re**2 + point%p%im**2)
   end function largest_square
end module pyhyp_summand
