!> Makes a task ready to climb, or answers it at once: bad input, poles and other closed forms.
module pyhyp_classify
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_status, only: status_deferred, status_invalid, status_singular
   use pyhyp_request, only: method_automatic, request, rung_double, rung_multi
   use pyhyp_formula, only: base_varies, form_undefined, form_zero, gamma_factor, linear, &
                            real_always, real_like_f, rising_factor, term, whole_power_factor
   use pyhyp_method, only: method_series, methods
   use pyhyp_route, only: costly_size, endless, reflect_a, reflect_b, route, task, tiny_part
   use pyhyp_route_code_driver, only: has, method_of
   use pyhyp_rounded_driver, only: varies
   use pyhyp_notation, only: operator(+), operator(-)
   use pyhyp_exact, only: imaginary_sign, is_finite, is_pole, is_real, real_sign, vanishes
   use pyhyp_answer, only: answer, answer_of_form, closed_form, no_value
   use pyhyp_forms, only: is_admissible, past_pole, rewrite
   use pyhyp_summand, only: ending, is_rational, largest_square, summand, summand_of
   use pyhyp_first_routes, only: route_afresh
   use pyhyp_all_routes, only: forced_route
   use pyhyp_limits, only: limit_at_infinity, limit_at_one
   implicit none (type, external)
   private
   public :: classify

   ! What the parameters make of a term.
   integer, parameter :: ordinary = 0, zero = 1, infinite = 2, undefined = 3, shifted = 4

contains

   !> The task comes with its formula, p, x and first routes. The status stays status_deferred if it
   !> is to be run, and its formula may then have been rewritten.
   pure subroutine classify(job, this, result)
      type(request), intent(in) :: job
      type(task), intent(inout) :: this
      type(answer), intent(out) :: result
      integer :: form, t

      result = no_value(merge(status_deferred, status_invalid, is_admissible(this%p, this%x)))
      if (.not. is_finite(this%x) .and. job%method /= method_automatic) then
         result%status = status_invalid
      end if
      if (result%status /= status_deferred) return
      if (all(is_constant(this%formula%term(:this%formula%terms)))) this%x = 0.5_dp
      this%costly = largest_square(this) > costly_size**2
      this%least_rung = merge(rung_multi, rung_double, any(is_delicate(this%p)))
      this%mirrored = .false.
      call find_reality(job, this)

      form = this%formula%form
      do t = this%formula%terms, 1, -1
         call simplify(job, t, this, result)
         if (result%status /= status_deferred) return
      end do
      if (this%formula%form /= form) call route_afresh(job, this)
      do t = this%formula%terms, 1, -1
         call locate(job, t, this, result)
         if (result%status /= status_deferred) return
      end do
   end subroutine classify

   !> Whether it does not depend on x.
   elemental logical function is_constant(this)
      type(term), intent(in) :: this
      integer :: i
      is_constant = .not. any(this%z%power /= 0 .and. base_varies)
      do i = 1, this%factors
         if (any(this%factor(i)%base%power /= 0 .and. base_varies)) is_constant = .false.
      end do
   end function is_constant

   elemental logical function is_delicate(x)
      complex(dp), intent(in) :: x
      is_delicate = (abs(x%re) < tiny_part .and. abs(x%re) > 0) &
                    .or. (abs(x%im) < tiny_part .and. abs(x%im) > 0)
   end function is_delicate

   !> As far as the parameters decide it: for real x, with z left of 1.
   pure subroutine find_reality(job, this)
      type(request), intent(in) :: job
      type(task), intent(inout) :: this

      this%real_valued = this%formula%reality == real_always
      if (this%formula%reality == real_like_f) then
         this%real_valued = all(is_real(this%p))
         if (.not. this%real_valued .and. job%partials == 0) then
            associate (it => this%formula%term(1))
               this%real_valued = all([real_sign(it%a - it%b, this%p), &
                                       imaginary_sign(it%c, this%p), &
                                       imaginary_sign(it%a + it%b, this%p)] == 0)
            end associate
         end if
      end if
      this%real_steps = this%real_valued .and. all(is_real(this%p)) &
                        .and. .not. this%formula%complex_steps
   end subroutine find_reality

   !> Deals with the poles and zeros of term t, and with an infinite x.
   pure subroutine simplify(job, t, this, result)
      type(request), intent(in) :: job
      integer, intent(in) :: t
      type(task), intent(inout) :: this
      type(answer), intent(inout) :: result
      type(summand) :: s
      integer :: fate, form

      s = summand_of(job, this, t)
      fate = fate_of(s)
      if (is_bare(this)) then
         ! As in mpmath: at z = 0 a pole is never reached, unless it is in the very first ratio.
         if (fate == infinite .and. vanishes(s%of%z, s%x)) then
            fate = undefined
            if (s%abc(3)%re < 0) s%degree = 0
         end if
         ! With a = b = 0, F is 1 even if one of them moves.
         if (s%degree <= 0 .or. all(abs(s%abc(:2)) <= 0)) then
            result = closed_form(job, 1.0_dp)
            return
         end if
      end if

      select case (fate)
      case (zero)
         call drop(job, t, this, result)
      case (infinite, undefined)
         result = no_value(status_singular)
         if (fate == infinite) result = closed_form(job, infinity)
      case default
         if (.not. is_finite(this%x)) then
            form = limit_at_infinity(job, s, this%real_valued)
            if (form > 0) this%x = 0.5_dp
            if (form > 0) call rewrite(this%formula, 5)
            if (form <= 0) result = answer_of_form(job, form)
            if (this%formula%terms > 1) result = no_value(status_singular)
         else if (fate == shifted) then
            this%formula%term(t) = past_pole(s%of)
            call rewrite(this%formula, t)
         end if
      end select
   end subroutine simplify

   !> Whether the formula is F alone.
   pure logical function is_bare(this)
      type(task), intent(in) :: this
      is_bare = this%formula%terms == 1 .and. this%formula%term(1)%factors == 0
   end function is_bare

   !> Term t is zero.
   pure subroutine drop(job, t, this, result)
      type(request), intent(in) :: job
      integer, intent(in) :: t
      type(task), intent(inout) :: this
      type(answer), intent(inout) :: result

      associate (n => this%formula%terms)
         this%formula%term(t) = this%formula%term(n)
         this%way(t) = this%way(n)
         n = n - 1
         if (n == 0) result = closed_form(job, 0.0_dp)
      end associate
      call rewrite(this%formula, 2 + t)
   end subroutine drop

   !> A zero of one factor outweighs a pole of another. Where that is not so, the function's file
   !> must choose another form.
   pure integer function fate_of(s) result(fate)
      type(summand), intent(in) :: s

      if (s%at_pole .and. s%of%regularized) then
         fate = fate_of_weight(s, past_pole(s%of))
         if (fate == ordinary) fate = shifted
         if (varies(s%of%c, s%partials)) fate = undefined
      else
         fate = fate_of_weight(s, s%of)
         if (fate /= ordinary .or. .not. s%at_pole) return
         if (.not. (ends_first(s%of%a) .or. ends_first(s%of%b))) fate = infinite
      end if

   contains

      pure logical function ends_first(upper)
         type(linear), intent(in) :: upper
         ends_first = ending(s, upper) < endless .and. real_sign(upper - s%of%c, s%p) >= 0
      end function ends_first
   end function fate_of

   pure integer function fate_of_weight(s, this) result(fate)
      type(summand), intent(in) :: s
      type(term), intent(in) :: this
      integer :: order, i  ! of a zero; negative for a pole

      fate = ordinary
      do i = 1, this%factors
         associate (it => this%factor(i))
            order = 0
            select case (it%kind)
            case (gamma_factor)
               if (is_pole(it%s, s%p)) order = -it%side
            case (rising_factor)
               if (is_pole(it%s, s%p)) order = it%side*max(real_sign(it%s + it%n, s%p), 0)
            case (whole_power_factor)
               if (vanishes(it%base, s%x)) order = it%side*real_sign(it%n, s%p)
            case default
               if (vanishes(it%base, s%x) .and. fate == ordinary) fate = undefined
            end select
            if (order < 0) fate = infinite
            if (order > 0 .and. .not. varies(it%s, s%partials)) then
               fate = zero
               return
            end if
         end associate
      end do
   end function fate_of_weight

   !> Deals with the place of z in term t: the cut, 0 and 1.
   pure subroutine locate(job, t, this, result)
      type(request), intent(in) :: job
      integer, intent(in) :: t
      type(task), intent(inout) :: this
      type(answer), intent(inout) :: result
      type(summand) :: s
      integer :: form
      logical :: like_f, possible

      s = summand_of(job, this, t)
      like_f = this%formula%reality == real_like_f
      if (.not. is_real(s%x)) then
         this%real_steps = .false.
         if (like_f) this%real_valued = .false.
      else if (s%one_minus_z%re < 0) then
         ! On the cut only a rational F stays real.
         this%real_steps = .false.
         if (like_f .and. this%real_valued) this%real_valued = is_rational(s)
         this%mirrored = like_f .and. job%above
         if (this%mirrored) this%p = conjg(this%p)
         if (this%mirrored) s = summand_of(job, this, t)
      end if
      if (job%real_only .and. .not. this%real_valued) result = no_value(status_invalid)
      if (result%status /= status_deferred) return
      if (s%extreme .or. (job%partials /= 0 .and. crowds_partials(s))) this%least_rung = rung_multi

      ! A degree that the first pass has not seen.
      if (s%degree < endless .and. (.not. methods(method_of(this%way(t)))%terminates &
                                    .or. has(this%way(t), reflect_a + reflect_b))) then
         this%way(t) = route(method_series, abs(s%z))
      end if
      if (job%method /= method_automatic) then
         call forced_route(job%method, s, this%way(t), possible)
         if (.not. possible) result%status = status_invalid
         if (.not. possible) return
      end if

      if (vanishes(s%of%z, s%x)) then
         if (is_bare(this)) result = closed_form(job, 1.0_dp)
      else if (vanishes(s%of%one_minus_z, s%x)) then
         call limit_at_one(s, this%real_valued, this%way(t), form)
         if (form == form_zero) then
            call drop(job, t, this, result)
         else if (form < 0) then
            result = answer_of_form(job, merge(form, form_undefined, this%formula%terms == 1))
         end if
      end if
   end subroutine locate

   !> Doubles leave no room there for the partials beside the value.
   pure logical function crowds_partials(s)
      type(summand), intent(in) :: s
      real(dp) :: sizes(2)
      sizes = abs([s%z, s%one_minus_z])
      crowds_partials = any(sizes > 1.0e140_dp .or. (sizes < 1.0e-140_dp .and. sizes > 0))
   end function crowds_partials
end module pyhyp_classify
