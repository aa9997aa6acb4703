!> Puts points in a batch, and has a kernel choose their first routes.
module pyhyp_first_routes
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_route, only: route, tabled_reach, task
   use pyhyp_batch, only: batch, capacity, column_x
   use pyhyp_instance, only: instance
   use pyhyp_dispatch, only: chooser_for
   implicit none (type, external)
   private
   public :: choose_routes, load_point, load_row, read_row, route_afresh

   ! With fixed parameters, so many points are served by tables.
   real(dp), parameter :: many = 150

contains

   !> Sets the code, rate and length of every row.
   pure subroutine choose_routes(job, batches, points, key, kinds)
      type(request), intent(in) :: job
      real(dp), intent(in) :: batches  !! this one, and those to come
      type(batch), intent(inout) :: points
      integer, intent(out) :: key(capacity), kinds
      type(instance) :: kernel
      real(dp) :: conformal_reach

      ! Gamma functions make the conformal series the cheaper far out, the more so with partials,
      ! unless tables share them.
      conformal_reach = merge(0.85_dp, 0.92_dp, job%partials == 0)
      if (points%fixed .and. points%count*batches >= many) conformal_reach = tabled_reach
      kernel = chooser_for(job, points%count)
      call kernel%choose_routes(job, conformal_reach, points, key, kinds)
   end subroutine choose_routes

   !> A batch of one row. It must have its formula.
   pure subroutine load_point(p, x, points)
      complex(dp), intent(in) :: p(:), x
      type(batch), intent(inout) :: points
      points%count = 1
      points%fixed = .false.
      points%is_real = .false.
      points%detailed = .true.
      call load_row(p, x, 1, points)
   end subroutine load_point

   pure subroutine load_row(p, x, row, points)
      complex(dp), intent(in) :: p(:), x
      integer, intent(in) :: row
      type(batch), intent(inout) :: points
      integer :: k

      points%re(row, column_x) = x%re
      points%im(row, column_x) = x%im
      do k = 1, points%formula%parameters
         points%re(row, k) = p(k)%re
         points%im(row, k) = p(k)%im
      end do
   end subroutine load_row

   !> Parameters that the formula lacks are zero.
   pure subroutine read_row(points, row, p, x)
      type(batch), intent(in) :: points
      integer, intent(in) :: row
      complex(dp), intent(out) :: p(:), x

      associate (n => points%formula%parameters, first => merge(1, row, points%fixed))
         p = 0
         p(:n) = points%re(first, 1:n)
         x = points%re(row, column_x)
         if (points%is_real) return
         p(:n)%im = points%im(first, 1:n)
         x%im = points%im(row, column_x)
      end associate
   end subroutine read_row

   !> For a task whose formula is not the one that its batch had.
   pure subroutine route_afresh(job, this)
      type(request), intent(in) :: job
      type(task), intent(inout) :: this
      type(batch), allocatable :: points
      integer :: key(capacity), kinds, t

      allocate (points)
      points%formula = this%formula
      call load_point(this%p, this%x, points)
      call choose_routes(job, 1.0_dp, points, key, kinds)
      do t = 1, this%formula%terms
         this%way(t) = route(points%code(1, t), points%rate(1, t))
      end do
   end subroutine route_afresh
end module pyhyp_first_routes
