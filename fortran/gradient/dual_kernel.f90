!> Runs points of one kind along their route, with a, b and c as the variables of dual numbers.
module pyhyp_dual_kernel_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_outcome, only: effort, estimate
   use pyhyp_dual_outcome, only: dual_outcome
   use pyhyp_route, only: form_one, route
   use pyhyp_route_code_VARIANT, only: form_of
   use pyhyp_lanes_VARIANT, only: lanes, pair, rough_modulus
   use pyhyp_base_bound_VARIANT, only: as_double, exponent_of, rescale, operator(+)
   use pyhyp_base_number_VARIANT, only: approximate, is_complex, one, rescale
   use pyhyp_number_VARIANT, only: num, to_num
   use pyhyp_ball_VARIANT, only: ball, exact, operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_gamma_VARIANT, only: prepare_stirling, stirling_data
   use pyhyp_expansion_VARIANT, only: follow
   implicit none (type, external)
   private
   public :: run_rows

   ! A product rounds its partials three times where it rounds its value once.
   real(dp), parameter :: more_roundings = 1.5_dp

contains

   !> See run_partials.
   pure subroutine run_rows(limits, frozen, x, codes, chosen, found)
      type(effort), intent(in) :: limits
      integer, intent(in) :: frozen
      complex(dp), intent(in), contiguous :: x(:, :)
      integer, intent(in), contiguous :: codes(:)
      integer, intent(in), contiguous :: chosen(:)
      type(dual_outcome), intent(inout), contiguous :: found(:)
      type(stirling_data), allocatable :: data
      type(route) :: way
      type(num) :: a, b, c
      type(ball) :: z
      type(scaled) :: f
      real(dp) :: terms(lanes)
      integer(i8) :: code(lanes)
      integer :: rows(lanes), start, i

      way = route(codes(chosen(1)), 0)
      allocate (data)
      if (form_of(way) >= form_one) call prepare_stirling(data)
      do start = 0, size(chosen) - 1, lanes
         do i = 1, lanes
            rows(i) = chosen(min(start + i, size(chosen)))
            code(i) = codes(rows(i))
         end do
         a = read_column(1)
         b = read_column(2)
         c = read_column(3)
         z = exact(read_column(4))
         if (frozen /= 1) a%da = one
         if (frozen /= 2) b%db = one
         c%dc = one
         terms = 0
         call follow(data, limits, way, code, exact(a), exact(b), exact(c), z, -z + 1.0_dp, f, &
                     terms)
         call report(f, terms, rows, found)
      end do

   contains

      pure type(num) function read_column(column)
         integer, intent(in) :: column
         type(pair) :: given
         integer :: k

         given%im = 0
         do k = 1, lanes
            given%re(k) = x(column, rows(k))%re
            if (is_complex) given%im(k) = x(column, rows(k))%im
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
