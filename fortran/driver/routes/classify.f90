!> Turns input into a task, or answers it at once: bad input, poles and other closed forms.
module pyhyp_classify
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_status, only: status_deferred, status_invalid, status_singular
   use pyhyp_request, only: method_automatic, method_descent, request, rung_double, &
                            rung_multi, tightest_rtol
   use pyhyp_route, only: tiny_part, endless, form_series, costly_size, reflect_a, reflect_b, &
                          route, task
   use pyhyp_route_code_driver, only: form_of, has
   use pyhyp_exact, only: highest_degree, is_whole
   use pyhyp_answer, only: answer, closed_form, no_value
   use pyhyp_all_routes, only: ending, forced_route
   use pyhyp_limits, only: at_infinity, at_one, excess
   implicit none (type, external)
   private
   public :: is_valid, read_parameters, classify, is_finite, is_rational, largest_square

contains

   pure logical function is_valid(job)
      type(request), intent(in) :: job
      ! An unbounded result is a factor of another, and gets a share of its tolerance.
      is_valid = job%rtol >= merge(tightest_rtol/4, tightest_rtol, job%unbounded) &
                 .and. job%rtol < 1 .and. job%order >= 0 &
                 .and. job%method >= method_automatic .and. job%method <= method_descent &
                 .and. all(is_finite(job%low))
   end function is_valid

   elemental logical function is_finite(x)
      complex(dp), intent(in) :: x
      is_finite = abs(x%re) < infinity .and. abs(x%im) < infinity
   end function is_finite

   elemental logical function on_cut(z, complement)
      complex(dp), intent(in) :: z
      logical, intent(in) :: complement
      on_cut = abs(z%im) <= 0 .and. merge(z%re < 0, z%re > 1, complement)
   end function on_cut

   pure real(dp) function largest_square(job, this)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      largest_square = max(this%a%re**2 + this%a%im**2, this%b%re**2 + this%b%im**2, &
                           this%c%re**2 + this%c%im**2, real(job%order, dp)**2)
   end function largest_square

   !> All of a task that does not depend on z. The two flags that say "real" assume real z < 1.
   !> The status stays status_deferred unless the parameters alone decide the result.
   pure subroutine read_parameters(job, a, b, c, this, result)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: a, b, c
      type(task), intent(out) :: this
      type(answer), intent(out) :: result
      real(dp) :: degree, pole
      logical :: refined

      this%a = a
      this%b = b
      this%c = c
      result = no_value(status_deferred)
      if (.not. (is_finite(a) .and. is_finite(b) .and. is_finite(c))) then
         result%status = status_invalid
         return
      end if
      this%costly = largest_square(job, this) > costly_size**2
      this%least_rung = rung_double
      refined = is_nonzero(job%low(1)) .or. is_nonzero(job%low(2)) .or. is_nonzero(job%low(3))
      if (is_delicate(a) .or. is_delicate(b) .or. is_delicate(c)) this%least_rung = rung_multi
      if (refined) then
         if (any(is_delicate(job%low))) this%least_rung = rung_multi
      end if
      this%mirrored = .false.
      this%real_steps = abs(a%im) + abs(b%im) + abs(c%im) <= 0
      if (refined) this%real_steps = this%real_steps .and. all(abs(aimag(job%low)) <= 0)
      this%real_valued = this%real_steps
      if (abs(c%im) + abs(a%re - b%re) + abs(a%im + b%im) <= 0 .and. .not. this%real_valued) then
         this%real_valued = abs(job%low(3)%im) + abs(job%low(1) - conjg(job%low(2))) <= 0
      end if

      degree = min(pole_index(a, job%low(1)), pole_index(b, job%low(2)))
      pole = pole_index(c, job%low(3))
      this%degree = endless
      this%skipped = 0
      if (min(degree, pole) >= infinity) return
      if (job%regularized .and. pole < infinity) this%skipped = max(pole + 1 - job%order, 0.0_dp)
      if (.not. job%regularized .and. pole < degree) then
         result = closed_form(job, infinity)
      else if (degree < job%order .or. (job%regularized .and. degree <= pole &
                                        .and. pole < infinity)) then
         result = closed_form(job, 0.0_dp)
      else if (degree <= 0 .and. .not. job%regularized) then
         result = closed_form(job, 1.0_dp)
      else if (degree < infinity) then
         this%degree = min(degree - (job%order + this%skipped), highest_degree)
      end if
   end subroutine read_parameters

   elemental logical function is_nonzero(x)
      complex(dp), intent(in) :: x
      is_nonzero = abs(x%re) + abs(x%im) > 0
   end function is_nonzero

   elemental logical function is_delicate(x)
      complex(dp), intent(in) :: x
      is_delicate = (abs(x%re) < tiny_part .and. abs(x%re) > 0) &
                    .or. (abs(x%im) < tiny_part .and. abs(x%im) > 0)
   end function is_delicate

   !> N if x + low is -N; otherwise infinity.
   pure real(dp) function pole_index(x, low)
      complex(dp), intent(in) :: x, low
      pole_index = infinity
      ! From 2^52 on every double is whole.
      if (abs(int(min(abs(x%re), 2.0_dp**52), i8) + max(x%re, -2.0_dp**52)) > 0) return
      if (abs(x%im) > 0 .or. is_nonzero(low)) return
      pole_index = abs(x%re)
   end function pole_index

   !> The status stays status_deferred if there is a task to run.
   pure subroutine classify(job, a, b, c, z, first, this, result)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: a, b, c, z
      type(route), intent(in) :: first
      type(task), intent(out) :: this
      type(answer), intent(out) :: result
      type(route) :: way
      logical :: possible

      call read_parameters(job, a, b, c, this, result)
      this%z = z
      this%way = first
      this%length = 0
      if (.not. is_finite(z)) then
         if (.not. (abs(z%re) > 0 .and. abs(z%im) < infinity) &
             .or. job%method /= method_automatic) result = no_value(status_invalid)
         if (result%status == status_deferred) call at_infinity(job, this, result)
         return
      end if
      if (result%status == status_singular .and. .not. job%regularized .and. job%order == 0) then
         ! As in mpmath: at z = 0 a pole is never reached, unless it is in the very first ratio.
         if (is_at(job, z, 0)) result = merge(closed_form(job, 1.0_dp), no_value(status_singular), &
                                              c%re < 0)
      end if
      if (result%status /= status_deferred) return

      if (abs(z%im) > 0) then
         this%real_steps = .false.
         this%real_valued = .false.
      else if (on_cut(z, job%complement)) then
         call cross_cut(job, this)
      end if
      if (job%real_only .and. .not. this%real_valued) then
         result%status = status_invalid
         return
      end if

      ! A degree past the range of the first pass.
      if (this%degree < endless .and. (form_of(first) /= form_series &
                                       .or. has(first, reflect_a + reflect_b))) then
         this%way = route(form_series, abs(z))
      end if
      if (job%method /= method_automatic) then
         call forced_route(job, this, way, possible)
         this%way = way
         if (.not. possible) result%status = status_invalid
         if (.not. possible) return
      end if

      if (is_at(job, z, 0)) then
         if (this%skipped > 0) result = closed_form(job, 0.0_dp)
         if (job%order == 0 .and. .not. job%regularized) result = closed_form(job, 1.0_dp)
      else if (is_at(job, z, 1)) then
         call at_one(job, this, result)
      end if
   end subroutine classify

   pure logical function is_at(job, z, place)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: z
      integer, intent(in) :: place  !! 0 or 1
      is_at = abs(z%im) + abs(z%re - merge(1 - place, place, job%complement)) <= 0
   end function is_at

   !> On the cut only a rational function stays real.
   pure subroutine cross_cut(job, this)
      type(request), intent(in) :: job
      type(task), intent(inout) :: this

      if (this%real_valued) this%real_valued = is_rational(job, this)
      this%real_steps = .false.
      if (.not. job%above) return
      this%mirrored = .true.
      this%a = conjg(this%a)
      this%b = conjg(this%b)
      this%c = conjg(this%c)
   end subroutine cross_cut

   !> A polynomial, or by Euler's transformation one times a whole power of 1-z.
   pure logical function is_rational(job, this)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      is_rational = this%degree < endless
      if (is_rational .or. .not. is_whole(excess(job, this))) return
      is_rational = min(ending(job, this, 1, .true.), ending(job, this, 2, .true.)) < endless
   end function is_rational
end module pyhyp_classify
