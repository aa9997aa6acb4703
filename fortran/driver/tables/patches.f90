!> Many real x with one real a, b and c: a Taylor polynomial for each patch of the axis that holds
!> some, from the value and slope at its centre. A point then costs one short sum.
module pyhyp_patches
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_status, only: status_deferred
   use pyhyp_request, only: method_automatic, request, rung_double, rung_double_double
   use pyhyp_outcome, only: last_rounding
   use pyhyp_formula, only: formula, most_parameters, real_like_f
   use pyhyp_method, only: method_series
   use pyhyp_route, only: route, task
   use pyhyp_batch, only: batch, capacity, column_x
   use pyhyp_table, only: rings, table
   use pyhyp_patch, only: first_inward, first_outward, half_octave_bit, left_patches, &
                          middle_patches, no_patch, patch_set, patch_terms
   use pyhyp_instance, only: instance
   use pyhyp_answer, only: answer, tolerance
   use pyhyp_notation, only: last_argument => x
   use pyhyp_exact, only: is_real
   use pyhyp_forms, only: differentiated, rewrite
   use pyhyp_classify, only: classify
   use pyhyp_rungs, only: work_count
   use pyhyp_dispatch, only: instance_for
   use pyhyp_first_routes, only: load_row
   use pyhyp_table_store, only: make_table, table_store
   use pyhyp_first_pass, only: solve_batch
   implicit none (type, external)
   private
   public :: suits_patches, from_patches

   ! Fewer points do not repay the patches. Larger parameters need smaller ones.
   integer, parameter :: least_points = 400
   real(dp), parameter :: largest_size = 16

contains

   !> They serve a constant multiple of F(a, b; c; x).
   pure logical function suits_patches(job, source, p, points)
      type(request), intent(in) :: job
      type(formula), intent(in) :: source
      complex(dp), intent(in) :: p(most_parameters)
      integer(i8), intent(in) :: points
      type(task) :: model
      type(answer) :: decided

      suits_patches = points >= least_points .and. all(is_real(p)) &
                      .and. sum(abs(p%re)) < 2*largest_size .and. job%rtol >= 2.0e-14_dp &
                      .and. job%method == method_automatic .and. job%partials == 0 &
                      .and. .not. job%logarithm .and. source%reality == real_like_f
      if (.not. suits_patches) return
      suits_patches = all(source%term(1)%z%power == last_argument%power)
      if (.not. suits_patches) return
      model%formula = source
      model%p = p
      model%x = 0.25_dp
      model%way = route(method_series, 0.25_dp)
      call classify(job, model, decided)
      suits_patches = decided%status == status_deferred .and. model%least_rung == rung_double &
                      .and. model%formula%form == source%form
   end function suits_patches

   !> The points that it cannot answer are x(left(:count)).
   pure subroutine from_patches(job, source, p, x, f, left, count, error)
      type(request), intent(in) :: job
      type(formula), intent(in) :: source
      complex(dp), intent(in) :: p(most_parameters)
      real(dp), intent(in), contiguous :: x(:)
      real(dp), intent(out), contiguous :: f(:)
      integer, intent(out), contiguous :: left(:)
      integer, intent(out) :: count
      real(dp), intent(out), contiguous, optional :: error(:)
      type(patch_set), allocatable :: set
      type(instance) :: kernel
      integer, allocatable :: place(:)
      logical :: occupied(0:no_patch)
      integer :: chosen(no_patch), j

      allocate (set, place(size(x)))
      kernel = instance_for(job, rung_double, .true., capacity)
      call kernel%find_patches(x, place, occupied)
      count = 0
      do j = 0, no_patch
         if (.not. occupied(j)) cycle
         call mark_out(j, set)
         if (j == 0 .or. j == no_patch) cycle
         count = count + 1
         chosen(count) = j
      end do
      if (occupied(0)) call expand_at_origin(job, source, p, set)
      if (count > 0) call expand(job, source, p, kernel, chosen(:count), set)
      call kernel%sum_patches(set, 0.99_dp*tolerance(job) - last_rounding, x, place, f, left, &
                              count, error)
   end subroutine from_patches

   !> The place of a patch, which has no polynomial yet.
   pure subroutine mark_out(j, set)
      integer, intent(in) :: j
      type(patch_set), intent(inout) :: set
      integer(i8) :: half_octave
      real(dp) :: near, far

      if (j <= left_patches) then
         half_octave = first_outward + j - 1
      else if (j <= left_patches + middle_patches) then
         half_octave = first_outward + j - 1 - left_patches
      else
         half_octave = first_inward - (j - 1 - left_patches - middle_patches)
      end if
      near = transfer(shiftl(half_octave, half_octave_bit), near)
      far = transfer(shiftl(half_octave + 1, half_octave_bit), far)
      if (j == 0) near = -far
      set%radius(j) = (far - near)/2
      set%over_radius(j) = 1/set%radius(j)
      set%centre(j) = merge(-1, 1, j <= left_patches)*(near + far)/2
      if (j > left_patches + middle_patches) set%centre(j) = 1 - set%centre(j)
      set%coefficient(:, j) = 0
      set%error(j) = infinity
   end subroutine mark_out

   !> The equation is singular there, and its Taylor series is Gauss's.
   pure subroutine expand_at_origin(job, source, p, set)
      type(request), intent(in) :: job
      type(formula), intent(in) :: source
      complex(dp), intent(in) :: p(most_parameters)
      type(patch_set), intent(inout) :: set
      type(table) :: made
      real(dp) :: power, error
      integer :: k

      call make_table(job, rung_double, source, p, route(method_series, set%radius(0)), 0, made)
      if (.not. made%usable) return
      associate (series => made%series(0, 1), factor => made%factor)
         if (series%degree(rings) >= patch_terms) return
         power = 1
         error = series%error
         if (made%weighted) then
            if (.not. abs(factor%power) < 600) return
            if (.not. factor%error(0) < epsilon(power)*abs(factor%high(0))) return
            power = scale(factor%high(0)%re, int(factor%power))
            error = error*abs(power)
         end if
         do k = 0, series%degree(rings)
            set%coefficient(k, 0) = series%high(k)%re*power
            error = error + abs(set%coefficient(k, 0))*(merge(7, 4, made%weighted) + k) &
                    *epsilon(error)/2
            power = power*set%radius(0)
         end do
      end associate
      set%error(0) = error
   end subroutine expand_at_origin

   pure subroutine expand(job, source, p, kernel, chosen, set)
      type(request), intent(in) :: job
      type(formula), intent(in) :: source
      complex(dp), intent(in) :: p(most_parameters)
      type(instance), intent(in) :: kernel
      integer, intent(in) :: chosen(:)
      type(patch_set), intent(inout) :: set
      type(request) :: each
      type(batch), allocatable :: points
      type(table_store) :: store(0:1)
      type(work_count) :: work
      real(dp), dimension(size(chosen), 0:1) :: start, error
      integer :: order, deferred

      allocate (points)
      points%count = size(chosen)
      points%fixed = .true.
      points%is_real = .true.
      points%detailed = .true.
      points%formula = source
      call load_row(p, (0.0_dp, 0.0_dp), 1, points)
      points%re(:size(chosen), column_x) = set%centre(chosen)
      each = job
      each%rtol = tolerance(job)/4
      each%top_rung = min(job%top_rung, rung_double_double)
      each%unbounded = .false.
      do order = 0, 1
         if (order == 1) then
            points%formula%term(1) = differentiated(source%term(1))
            call rewrite(points%formula, 7)
         end if
         call solve_batch(each, 1.0_dp, points, store(order), work, deferred)
         start(:, order) = points%f_re(:size(chosen))
         error(:, order) = points%error(:size(chosen))*abs(start(:, order))
         where (points%status(:size(chosen)) == status_deferred &
                .or. .not. abs(start(:, order)) > 1.0e-200_dp) error(:, order) = infinity
      end do
      call kernel%expand_patches(source, p, tolerance(job)/1024, chosen, start, error, set)
   end subroutine expand
end module pyhyp_patches
