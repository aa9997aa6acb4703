!> The sum of a series whose terms come from a recurrence, with its error and the test for its end.
!>
!> Beside each term runs its error. A step adds its own roundings and the errors of its parameters,
!> and passes on the earlier ones by the recurrence on moduli. That is cheap, but blind to errors
!> that cancel. Where it leaves a sum of doubles in doubt, the adjoint recurrence gives the true
!> weight in the sum of what each step has added.
module pyhyp_partial_sum_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_route, only: endless
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, yes, operator(.and.), operator(.not.), &
                                 operator(.or.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, limited_range, nothing, rescale, &
                                  to_bound, varying_one, operator(+), operator(*), operator(/), &
                                  operator(<=)
   use pyhyp_number_VARIANT, only: bits, choose, has_partials, is_complex, magnitude, num, one, &
                                   real_num, rescale, rounding, zero, operator(+), operator(-), &
                                   operator(*)
   use pyhyp_ball_VARIANT, only: ball, distance_to_pole, exact, modulus, nearest_whole, &
                                 plain_bound, relative_error, unknown_unless
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_summation_VARIANT, only: is_recorded, makes_tables, negligible, record, stride, &
                                      summation
   implicit none (type, external)
   private
   public :: degree, error_of_product, start_sum, add_term, join_stride, checkpoint, tail_factor
   public :: end_lanes, finish_sum

   !> Many like terms round the same way when added to a larger sum. Doubles carry each rounding
   !> over, after Kahan; the other arithmetics can afford to be charged for all of them.
   logical, parameter, public :: compensated = bits <= 53
   !> The first steps of a sum of doubles are kept for the adjoint recurrence.
   integer, parameter, public :: kept_steps = merge(12*stride, 0, compensated)

   !> As reals, because a loop that converts integers gets vectors of half the width.
   real(dp), parameter, public :: in_stride(stride) = [0, 1, 2, 3]

   ! Roundings of a term's ratio, in units of roundoff. The charge rises with the parameters, as
   ! p+n, q+n and c+n then lose the same bits for many n in a row.
   real(dp), parameter :: least_rounding = merge(2.5_dp, 2.0_dp, is_complex)
   real(dp), parameter :: most_rounding = 3.5_dp
   real(dp), parameter :: additions = merge(2.0_dp, endless, compensated)
   real(dp), parameter :: largest_power = 300

   !> What the terms since the last test add up to: as they are, times n, in modulus, and in error.
   type, public :: stride_sum
      type(num) :: part, moment
      type(bound) :: mass, errors
   end type stride_sum

   type, public :: partial_sum
      type(num) :: total
      type(bound) :: radius     !! of x
      type(bound) :: drift      !! the relative error that one step adds
      type(bound) :: threshold  !! of a negligible tail
      type(bound) :: early_errors, tail
      real(dp), dimension(lanes) :: last, power
      type(flag) :: live(lanes)
      real(dp) :: stretch       !! the radius at which a table's coefficients are measured, or 1
   end type partial_sum

   !> base + n slope bounds what the errors of the parameters do to the numerator of step n.
   type, public :: line
      type(bound) :: base, slope
   end type line

contains

   !> N where x is exactly -N, so that a series with the factor (x)_n ends; else endless.
   pure function degree(x)
      type(ball), intent(in) :: x
      real(dp) :: degree(lanes)
      degree = -nearest_whole(x%value)
      degree = pick((magnitude(x%value + real_num(degree)) + x%error <= nothing) &
                    .and. when(degree >= 0), degree, endless)
   end function degree

   !> For (p+n)(q+n) times a factor of this size.
   pure type(line) function error_of_product(p, q, size) result(error)
      type(ball), intent(in) :: p, q
      type(bound), intent(in) :: size
      error = line((p%error*(q%size + q%error) + q%error*p%size)*size, (p%error + q%error)*size)
   end function error_of_product

   !> Begins with the term 1, and goes no further than x^last. A step reaches back by `order` terms.
   pure subroutine start_sum(sizes, order, last, at, this, run)
      type(bound), intent(in) :: sizes  !! of the parameters together
      integer, intent(in) :: order
      real(dp), intent(in) :: last(lanes)
      type(summation), intent(inout) :: at
      type(partial_sum), intent(out) :: this
      type(stride_sum), intent(out) :: run

      this%radius = modulus(at%x)
      this%stretch = 1
      if (makes_tables .and. at%reach > 0) then
         this%radius = plain_bound(at%reach)
         this%stretch = at%reach
      end if
      this%drift = rounding(to_bound(min(least_rounding + as_double(sizes)/32, most_rounding) &
                                     + (order - 1)))
      ! Doubles are charged for the error of x by the derivative of the sum.
      if (.not. compensated) this%drift = this%drift + relative_error(at%x)*real(order, dp)
      this%total = one
      this%early_errors = nothing
      this%tail = nothing
      this%last = max(last, 0.0_dp)
      this%live = when(last > 0)
      this%power = 0
      run = stride_sum(zero, zero, nothing, nothing)
      call record(at, 0, one)
   end subroutine start_sum

   !> `size` becomes a bound on the true term n.
   pure subroutine add_term(n, term, error, scale, run, size)
      real(dp), intent(in) :: n
      type(num), intent(in) :: term
      type(bound), intent(in) :: error
      real(dp), intent(in) :: scale  !! stretch^n
      type(stride_sum), intent(inout) :: run
      type(bound), intent(out) :: size

      run%part = run%part + term
      if (compensated) run%moment = run%moment + term*n
      size = magnitude(term)
      if (makes_tables) size = size*scale
      size = size + error
      run%mass = run%mass + size
      run%errors = run%errors + error
   end subroutine add_term

   !> Adds a stride to the total, and says whether a lane may have come to its end or needs scaling.
   !> The tail is no less than `least_tail`.
   pure subroutine join_stride(n, least_tail, at, this, run, is_due)
      real(dp), intent(in) :: n
      type(bound), intent(in) :: least_tail
      type(summation), intent(in) :: at
      type(partial_sum), intent(inout) :: this
      type(stride_sum), intent(inout) :: run
      logical, intent(out) :: is_due
      type(num) :: joined
      type(flag) :: due(lanes)

      joined = this%total + run%part
      if (compensated) run%part = (this%total - joined) + run%part
      if (.not. compensated) run%part = zero
      this%total = joined
      this%threshold = negligible(at, joined, run%mass) &
                       + (run%errors + this%early_errors)*2.0_dp**(-12)
      if (compensated .and. n <= kept_steps) then
         this%early_errors = this%early_errors + run%errors
         run%errors = nothing
      end if
      due = least_tail <= this%threshold .or. when(n >= this%last)
      if (limited_range) due = due .or. .not. when(as_double(run%mass) < 2**largest_power)
      is_due = some(due .and. this%live) .or. n >= at%limits%terms
   end subroutine join_stride

   !> The term, at or before n, from which the ratios of the terms are bounded. It must not depend
   !> on when other lanes ask.
   pure real(dp) function checkpoint(n)
      real(dp), intent(in) :: n
      checkpoint = merge(n, 16*aint(n/16), n < 16)
   end function checkpoint

   !> The tail over the last terms, if from term n on none exceeds `ratio` times those before it.
   pure type(bound) function tail_factor(ratio, c, n)
      real(dp), intent(in) :: ratio(lanes), n
      type(ball), intent(in) :: c  !! step k has c + k below
      type(bound) :: distance

      tail_factor = to_bound(merge(ratio/(1 - ratio), infinity, ratio < 1))
      if (.not. has_partials) return
      ! The partials of one term can vanish, and those of the ratios bring them back. Beside a pole
      ! ahead they exceed the ratio by 1/distance, as do those of the last factor, whose value is 1.
      distance = distance_to_pole(c%value + n, spread(endless, 1, lanes))
      tail_factor = tail_factor*varying_one*(distance*(plain_bound(1.0_dp)/distance))
   end function tail_factor

   !> Ends the lanes whose tail is negligible. If `scaled_down`, the terms must take the shift too.
   pure subroutine end_lanes(n, least_tail, tail, at, this, run, scaled_down, shift)
      real(dp), intent(in) :: n
      type(bound), intent(in) :: least_tail, tail
      type(summation), intent(in) :: at
      type(partial_sum), intent(inout) :: this
      type(stride_sum), intent(inout) :: run
      logical, intent(out) :: scaled_down
      real(dp), intent(out) :: shift(lanes)
      type(flag), dimension(lanes) :: done, large

      done = least_tail <= this%threshold .and. tail <= this%threshold
      ! A sum that overflows or runs out of terms ends here too, with what is known of its tail.
      if (limited_range) done = done .or. .not. when(as_double(run%mass) < infinity)
      if (n >= at%limits%terms) done = yes
      done = done .and. when(n < this%last)
      this%tail = choose(done, tail, this%tail)
      this%last = pick(done, n, this%last)
      this%live = when(n < this%last)
      run%part = choose(this%live, run%part, zero)

      large = this%live .and. when(as_double(run%mass) >= 2**largest_power)
      scaled_down = limited_range .and. some(large)
      if (.not. scaled_down) return
      shift = pick(large, -largest_power, 0.0_dp)
      this%total = rescale(this%total, shift)
      this%early_errors = rescale(this%early_errors, shift)
      this%power = this%power - shift
      run = stride_sum(rescale(run%part, shift), rescale(run%moment, shift), &
                       rescale(run%mass, shift), rescale(run%errors, shift))
   end subroutine end_lanes

   !> Step k was t(k+1) = near(k) t(k) + far(k) t(k-1), with c + k below, and added added(k).
   pure subroutine finish_sum(n, c, this, run, at, result, added, near, far)
      real(dp), intent(in) :: n
      type(ball), intent(in) :: c
      type(partial_sum), intent(in) :: this
      type(stride_sum), intent(in) :: run
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: result
      type(bound), intent(in) :: added(0:kept_steps)
      type(num), intent(in) :: near(0:*)
      type(num), intent(in), optional :: far(0:kept_steps)
      type(bound) :: error, in_x, change, weighed
      type(flag) :: doubtful(lanes)

      at%terms = at%terms + this%last
      result%mantissa = exact(this%total)
      result%power = this%power
      error = run%errors + this%tail &
              + rounding(run%mass*2.0_dp + result%mantissa%size*to_bound(min(this%last, additions)))
      in_x = relative_error(at%x)
      change = in_x*to_bound(this%last)
      if (compensated) then
         error = error + in_x*magnitude(run%moment) + change*change*run%mass
         weighed = this%early_errors
         doubtful = .not. weighed <= result%mantissa%size*(at%limits%goal*128)
         if (some(doubtful) .and. .not. is_recorded(at)) then
            weighed = weigh_errors(min(int(n), kept_steps), added, near, far) &
                      + this%early_errors*2.0_dp**(-30)
            weighed = choose(doubtful .and. weighed <= this%early_errors, weighed, &
                             this%early_errors)
         end if
         error = error + weighed
      end if
      if (some(.not. c%error <= nothing)) then
         change = change + choose(when(this%last > 0), &
                                  c%error/distance_to_pole(c%value, this%last), nothing)
      end if
      result%mantissa%error = unknown_unless(change, error)
   end subroutine finish_sum

   !> The error that the first steps leave in the sum of their terms. A change in t(n) changes that
   !> sum y(n) times as much, where y(n) = 1 + near(n) y(n+1) + far(n+1) y(n+2).
   pure type(bound) function weigh_errors(steps, added, near, far) result(error)
      integer, intent(in) :: steps
      type(bound), intent(in) :: added(0:kept_steps)
      type(num), intent(in) :: near(0:kept_steps)
      type(num), intent(in), optional :: far(0:kept_steps)
      type(num) :: y, carried, next
      integer :: n

      y = one
      carried = zero
      error = nothing
      do n = steps - 1, 0, -1
         error = error + added(n)*magnitude(y)
         next = near(n)*y + (carried + 1.0_dp)
         if (present(far)) carried = far(n)*y
         y = next
      end do
   end function weigh_errors
end module pyhyp_partial_sum_VARIANT
