!> Runs points of one kind along their route, with a, b and c as the variables of dual numbers.
module pyhyp_dual_kernel_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_outcome, only: effort, estimate
   use pyhyp_dual_outcome, only: dual_outcome
   use pyhyp_route, only: form_one, route
   use pyhyp_route_code_VARIANT, only: form_of
   use pyhyp_lanes_VARIANT, only: lanes, pair, rough_modulus
   use pyhyp_base_bound_VARIANT, only: as_double, exponent_of, limited_range, rescale, operator(+)
   use pyhyp_base_number_VARIANT, only: approximate, is_complex, one, rescale
   use pyhyp_number_VARIANT, only: num, to_num
   use pyhyp_ball_VARIANT, only: ball, exact, operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_gamma_VARIANT, only: prepare_stirling, stirling_data
   use pyhyp_expansion_VARIANT, only: follow
   use pyhyp_dual_table_VARIANT, only: follow_together
   implicit none (type, external)
   private
   public :: run_rows

   ! A product rounds its partials three times where it rounds its value once.
   real(dp), parameter :: more_roundings = 1.5_dp
   ! Vectors of points that share their terms. They come by length, so their variables are alike.
   integer, parameter :: most_together = 32

contains

   !> See run_partials.
   pure subroutine run_rows(limits, frozen, together, x, codes, chosen, found)
      type(effort), intent(in) :: limits
      integer, intent(in) :: frozen
      logical, intent(in) :: together
      complex(dp), intent(in), contiguous :: x(:, :)
      integer, intent(in), contiguous :: codes(:)
      integer, intent(in), contiguous :: chosen(:)
      type(dual_outcome), intent(inout), contiguous :: found(:)
      type(stirling_data), allocatable :: data
      type(route) :: way
      type(ball) :: a, b, c
      type(ball), allocatable :: z(:)
      type(scaled), allocatable :: f(:)
      real(dp) :: terms(lanes)
      integer :: rows(lanes, most_together), vectors, last, count, i, k

      way = route(codes(chosen(1)), 0)
      vectors = (size(chosen) - 1)/lanes + 1
      count = 1
      if (together) count = (vectors - 1)/((vectors - 1)/most_together + 1) + 1
      allocate (data, z(count), f(count))
      if (form_of(way) >= form_one) call prepare_stirling(data)
      last = 0
      do while (last < vectors)
         count = min(count, vectors - last)
         do k = 1, count
            do i = 1, lanes
               rows(i, k) = chosen(min((last + k - 1)*lanes + i, size(chosen)))
            end do
            z(k) = exact(read_column(4, rows(:, k)))
         end do
         a = exact(variable(1))
         b = exact(variable(2))
         c = exact(variable(3))
         terms = 0
         if (limited_range .and. together) then
            call follow_together(data, limits, way, a, b, c, z(:count), f(:count))
         else
            call follow(data, limits, way, int(codes(rows(:, 1)), i8), a, b, c, z(1), &
                        -z(1) + 1.0_dp, f(1), terms)
         end if
         do k = 1, count
            call report(f(k), terms, rows(:, k), found)
         end do
         last = last + count
      end do

   contains

      pure type(num) function variable(column) result(p)
         integer, intent(in) :: column
         p = read_column(column, rows(:, 1))
         if (column == frozen) return
         if (column == 1) p%da = one
         if (column == 2) p%db = one
         if (column == 3) p%dc = one
      end function variable

      pure type(num) function read_column(column, these)
         integer, intent(in) :: column, these(lanes)
         type(pair) :: given
         integer :: lane

         given%im = 0
         do lane = 1, lanes
            given%re(lane) = x(column, these(lane))%re
            if (is_complex) given%im(lane) = x(column, these(lane))%im
         end do
         read_column = to_num(given)
      end function read_column
   end subroutine run_rows

   !> Rounds to doubles. The value and the partials may be too far apart to share a power of two.
   pure subroutine report(f, terms, rows, found)
      type(scaled), intent(in) :: f
      real(dp), intent(in) :: terms(lanes)
      integer, intent(in) :: rows(lanes)
      type(dual_outcome), intent(inout), contiguous :: found(:)
      type(pair) :: value, da, db, dc
      real(dp), dimension(lanes) :: shift, error, relative, d_shift, d_error, d_relative
      integer :: i

      associate (x => f%mantissa%value, size => f%mantissa%size, radius => f%mantissa%error)
         shift = exponent_of(size%value + radius%value)
         value = approximate(rescale(x%value, -shift))
         error = as_double(rescale(radius%value, -shift))
         d_shift = exponent_of(size%partials + radius%partials)
         da = approximate(rescale(x%da, -d_shift))
         db = approximate(rescale(x%db, -d_shift))
         dc = approximate(rescale(x%dc, -d_shift))
         d_error = more_roundings*as_double(rescale(radius%partials, -d_shift))
      end associate
      ! If nothing is known of the value or of one partial, nothing is known of the others.
      d_error = merge(d_error, infinity, &
                      error + modulus(da) + modulus(db) + modulus(dc) < infinity)
      relative = ratio(error, modulus(value))
      d_relative = ratio(d_error, max(modulus(da), modulus(db), modulus(dc)))
      do i = 1, lanes
         associate (this => found(rows(i)))
            this%value = estimate(cmplx(value%re(i), value%im(i), dp), error(i), &
                                  f%power(i) + shift(i), relative(i))
            this%slope%mantissa(1) = cmplx(da%re(i), da%im(i), dp)
            this%slope%mantissa(2) = cmplx(db%re(i), db%im(i), dp)
            this%slope%mantissa(3) = cmplx(dc%re(i), dc%im(i), dp)
            this%slope%error = d_error(i)
            this%slope%power = f%power(i) + d_shift(i)
            this%slope%relative = d_relative(i)
            this%terms = terms(i)
         end associate
      end do
   end subroutine report

   !> No more than |x|, and NaN if a part is.
   pure function modulus(x)
      type(pair), intent(in) :: x
      real(dp) :: modulus(lanes)
      modulus = abs(x%re)
      if (is_complex) modulus = rough_modulus(x%re, x%im)*(1/1.025_dp) + 0*(x%re + x%im)
   end function modulus

   elemental real(dp) function ratio(error, size)
      real(dp), intent(in) :: error, size
      ratio = merge(error/(size - error), infinity, error < size .and. size < 4)
      ratio = merge(0.0_dp, ratio, error + size <= 0)
   end function ratio
end module pyhyp_dual_kernel_VARIANT
