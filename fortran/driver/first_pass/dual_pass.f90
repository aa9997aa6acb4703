!> Takes points along their first routes in dual numbers, on the first two rungs.
module pyhyp_dual_pass
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, rung_double, rung_double_double
   use pyhyp_outcome, only: effort, last_rounding
   use pyhyp_dual_outcome, only: dual_outcome
   use pyhyp_route, only: asymptotic, conformal_halves, tiny_part, form_mask, longest, &
                          near_integer, point_mask, real_steps, reflect_a, reflect_b, route, &
                          special, swap
   use pyhyp_route_code_driver, only: has
   use pyhyp_batch, only: batch, capacity, few
   use pyhyp_instance, only: instance
   use pyhyp_instances, only: run_dual_instance
   use pyhyp_lanes_driver, only: nearest_integer
   use pyhyp_answer, only: tolerance
   use pyhyp_rungs, only: batch_terms, effort_on, first_rung
   use pyhyp_dispatch, only: instance_for, isa_for
   use pyhyp_sort, only: sort_rows
   implicit none (type, external)
   private
   public :: pass_in_lanes, nearby

   !> The options that dual numbers lack: the error of a recurrence is known only for values.
   integer, parameter, public :: lacking = not(form_mask + near_integer + conformal_halves &
                                               + asymptotic + reflect_a + reflect_b + swap &
                                               + point_mask)

   integer, parameter :: lengths = longest + 1
   ! The lanes of a kernel share these options, which are the lowest bits of a code.
   integer, parameter :: shared = form_mask + near_integer + conformal_halves + asymptotic

   ! The stages of a row. One that narrowly misses in doubles cancels little, so that its sums need
   ! only a few more digits.
   integer, parameter :: in_doubles = 1, more_digits = 2, all_digits = 3
   integer, parameter :: rung_of(3) = [rung_double, rung_double_double, rung_double_double]
   ! A partial of a product can be far smaller than those of its factors.
   real(dp), parameter :: margin = 2.0_dp**(-8)

   ! Multiples of a small step that leave none of a, b, c, their differences and c-a-b as it was.
   real(dp), parameter :: offsets(3) = [1.0_dp, 2.3_dp, 5.9_dp]

contains

   !> Parameters next to a, b and c. A route to a derivative must serve all around the point, so it
   !> is chosen for these: it cannot then count on a series that ends, or on a parameter of 1.
   pure function nearby(p)
      complex(dp), intent(in) :: p(3)
      complex(dp) :: nearby(3)
      nearby = p + offsets*step(p(1)%re, p(2)%re, p(3)%re)
   end function nearby

   elemental real(dp) function step(a, b, c)
      real(dp), intent(in) :: a, b, c
      step = min(1 + abs(a) + abs(b) + abs(c), 2.0_dp**32)*2.0_dp**(-44)
   end function step

   !> x(:, row) is a, b, c and z. Each row gets the rung that has found its partials, or else 0.
   pure subroutine pass_in_lanes(job, fixed, x, found, rungs)
      type(request), intent(in) :: job
      logical, intent(in) :: fixed  !! all rows have the same a, b and c
      complex(dp), intent(in), contiguous :: x(:, :)
      type(dual_outcome), intent(inout), contiguous :: found(:)
      integer, intent(out), contiguous :: rungs(:)
      integer, allocatable :: work(:, :)
      type(route) :: way
      real(dp) :: allowed
      integer :: stage, count, first, last, row, i

      allocate (work(size(rungs), 4))
      allowed = tolerance(job) - last_rounding
      rungs = 0
      associate (codes => work(:, 1), keys => work(:, 2), next => work(:, 3), rows => work(:, 4))
         call choose_routes(job, fixed, x, codes, keys)
         do row = 1, size(rungs)
            way = route(codes(row), 0)
            next(row) = merge(in_doubles, all_digits, first_rung(job, way) == rung_double)
            if (has(way, special)) next(row) = 0
         end do
         do stage = in_doubles, merge(all_digits, in_doubles, job%top_rung > rung_double)
            count = 0
            do row = 1, size(rungs)
               rows(count + 1) = row
               count = count + merge(1, 0, next(row) == stage)
            end do
            if (count == 0) cycle
            call sort_rows(keys(rows(:count)), rows(:count))
            last = 0
            do while (last < count)
               first = last + 1
               do last = first, count - 1
                  if ((keys(rows(last + 1)) - 1)/lengths /= (keys(rows(first)) - 1)/lengths) exit
               end do
               call run_group(job, stage, fixed, x, codes, rows(first:last), found)
            end do
            do i = 1, count
               associate (error => found(rows(i))%slope%relative)
                  if (error <= allowed) then
                     rungs(rows(i)) = rung_of(stage)
                  else
                     next(rows(i)) = merge(stage + 1, all_digits, error*margin <= allowed)
                  end if
               end associate
            end do
         end do
      end associate
   end subroutine pass_in_lanes

   !> Rows of one kind. Those that can share their work try that first: its estimate is cruder.
   pure subroutine run_group(job, stage, fixed, x, codes, rows, found)
      type(request), intent(in) :: job
      integer, intent(in) :: stage
      logical, intent(in) :: fixed
      complex(dp), intent(in), contiguous :: x(:, :)
      integer, intent(in), contiguous :: codes(:), rows(:)
      type(dual_outcome), intent(inout), contiguous :: found(:)
      type(route) :: way
      type(effort) :: limits
      integer, allocatable :: left(:)
      logical :: together

      way = route(codes(rows(1)), 0)
      limits = effort_on(job, merge(rung_double_double, rung_double, stage == all_digits), way, &
                         batch_terms)
      if (stage /= in_doubles) limits%goal = limits%goal*margin
      together = fixed .and. size(rows) > few
      if (together) together = all(codes(rows) == way%code)
      call run_dual_instance(isa_for(job), rung_of(stage), has(way, real_steps), limits, 0, &
                             together, x, codes, rows, found)
      if (.not. together) return
      left = pack(rows, .not. found(rows)%slope%relative + last_rounding <= tolerance(job))
      if (size(left) == 0) return
      call run_dual_instance(isa_for(job), rung_of(stage), has(way, real_steps), limits, 0, &
                             .false., x, codes, left, found)
   end subroutine run_group

   !> Keys count from 1, and sort by kind and then by length.
   pure subroutine choose_routes(job, fixed, x, codes, keys)
      type(request), intent(in) :: job
      logical, intent(in) :: fixed
      complex(dp), intent(in), contiguous :: x(:, :)
      integer, intent(out), contiguous :: codes(:), keys(:)
      type(batch), allocatable :: points
      type(instance) :: kernel
      real(dp) :: shift(capacity), conformal_reach
      integer :: unused(capacity), irregular(capacity), start, n, column, count

      conformal_reach = merge(0.8_dp, 0.92_dp, fixed .and. size(codes) > few)
      allocate (points)
      points%fixed = .false.
      points%is_real = .false.
      do start = 0, size(codes) - 1, capacity
         n = min(capacity, size(codes) - start)
         points%count = n
         associate (re => points%re(:n, :), im => points%im(:n, :), code => points%code(:n))
            do column = 1, 4
               re(:, column) = real(x(column, start + 1:start + n))
               im(:, column) = aimag(x(column, start + 1:start + n))
            end do
            ! What the step would hide: a pole in c, and parts too small for doubles.
            irregular(:n) = merge(special, 0, abs(abs(nearest_integer(re(:, 3))) + re(:, 3)) &
                                  + abs(im(:, 3)) <= 0)
            irregular(:n) = merge(special, irregular(:n), abs(re(:, 1)) + abs(im(:, 1)) &
                                  + abs(re(:, 2)) + abs(im(:, 2)) <= 0)
            shift(:n) = step(re(:, 1), re(:, 2), re(:, 3))
            do column = 1, 3
               irregular(:n) = merge(special, irregular(:n), &
                                     min(nonzero(re(:, column)), nonzero(im(:, column))) &
                                     < tiny_part)
               re(:, column) = re(:, column) + offsets(column)*shift(:n)
            end do
            kernel = instance_for(job, rung_double, .true., n)
            call kernel%choose_routes(job, conformal_reach, points, unused, count)
            codes(start + 1:start + n) = ior(ior(code, irregular(:n)), &
                                             merge(special, 0, iand(code, lacking) /= 0))
            keys(start + 1:start + n) = 1 + points%length(:n) + lengths*(iand(code, shared) &
                                        + merge(shared + 1, 0, iand(code, real_steps) /= 0))
            ! Rows share their work only if they agree on Pfaff's transformation too.
            if (fixed) keys(start + 1:start + n) = keys(start + 1:start + n) &
                       + lengths*2*(shared + 1)*poppar(iand(code, reflect_a + reflect_b))
         end associate
      end do
   end subroutine choose_routes

   elemental real(dp) function nonzero(x)
      real(dp), intent(in) :: x
      nonzero = merge(abs(x), 1.0_dp, abs(x) > 0)
   end function nonzero
end module pyhyp_dual_pass
