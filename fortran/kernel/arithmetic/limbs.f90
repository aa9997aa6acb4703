!> Real numbers of many limbs, with an exponent that never overflows in practice.
!>
!> Results are truncated. Trailing zero limbs are not stored, so a product with a number that came
!> from a few doubles, or a quotient by one, costs time in proportion to the precision, not to its
!> square. The operations are subroutines, because a function's result is copied whole.
module pyhyp_limbs_VARIANT
   use pyhyp_kinds, only: dp, i8
   implicit none (type, external)
   private
   public :: pack_digits, from_double, leading_part, rough_part, copy, signed_sum, sum_is_exact
   public :: times, quotient, shift_bits, low_limb

   integer, parameter, public :: limbs = LIMB_COUNT
   ! 512 products of two limbs add up within 127 bits.
   integer, parameter, public :: limb_bits = 59
   integer, parameter, public :: i16 = selected_int_kind(38)
   integer(i8), parameter :: limb_mask = 2_i8**limb_bits - 1
   real(dp), parameter :: base = 2.0_dp**limb_bits

   !> sign * (sum of limb(i) base^(power - i) to i = used). Zero has no limbs.
   type, public :: long_real
      integer :: sign, used
      integer(i8) :: power
      integer(i8) :: limb(limbs)
   end type long_real

   type(long_real), parameter, public :: long_zero = long_real(0, 0, 0, 0)
   type(long_real), parameter, public :: long_one = &
      long_real(1, 1, 1, reshape([1_i8], [limbs], [0_i8]))

contains

   !> The number whose digit(i) stands at base^(power - i).
   pure subroutine pack_digits(sign, power, count, digit, x)
      integer, intent(in) :: sign, count
      integer(i8), intent(in) :: power, digit(count)
      type(long_real), intent(out) :: x
      integer :: first, last

      do first = 1, count
         if (digit(first) /= 0) exit
      end do
      do last = min(count, first + limbs - 1), first, -1
         if (digit(last) /= 0) exit
      end do
      x%used = max(last - first + 1, 0)
      x%sign = merge(sign, 0, x%used > 0)
      x%power = power - (first - 1)
      x%limb(:x%used) = digit(first:last)
   end subroutine pack_digits

   !> sign*x.
   pure subroutine copy(sign, x, z)
      integer, intent(in) :: sign
      type(long_real), intent(in) :: x
      type(long_real), intent(out) :: z
      z%sign = sign*x%sign
      z%used = x%used
      z%power = x%power
      z%limb(:x%used) = x%limb(:x%used)
   end subroutine copy

   pure integer(i8) function low_limb(x)
      integer(i16), intent(in) :: x
      low_limb = int(iand(x, int(limb_mask, i16)), i8)
   end function low_limb

   !> Exact. What is not finite becomes zero: the error bound beside it carries the news.
   pure subroutine from_double(value, x)
      real(dp), intent(in) :: value
      type(long_real), intent(out) :: x
      integer(i8) :: pattern, field, significand, digit(2)
      integer :: shift

      pattern = transfer(value, pattern)
      field = ibits(pattern, 52, 11)
      significand = ibits(pattern, 0, 52) + merge(2_i8**52, 0_i8, field > 0)
      if (field == 2047) significand = 0
      field = max(field, 1_i8) - 1075
      shift = int(modulo(field, int(limb_bits, i8)))
      digit = [shiftr(significand, limb_bits - shift), iand(shiftl(significand, shift), limb_mask)]
      x%used = count(digit /= 0)
      x%sign = merge(merge(-1, 1, pattern < 0), 0, x%used > 0)
      x%power = (field - shift)/limb_bits + merge(2, 1, digit(1) /= 0)
      x%limb(1) = merge(digit(1), digit(2), digit(1) /= 0)
      x%limb(2) = digit(2)
   end subroutine from_double

   !> x = value * 2^power to within half a unit or so in the last place of value.
   pure subroutine leading_part(x, value, power)
      type(long_real), intent(in) :: x
      real(dp), intent(out) :: value, power
      integer(i16) :: top

      value = 0
      power = -1.0e15_dp
      if (x%used == 0) return
      top = shiftl(int(x%limb(1), i16), limb_bits)
      if (x%used > 1) top = top + x%limb(2)
      value = x%sign*real(top, dp)
      power = real(limb_bits*(x%power - 2), dp)
   end subroutine leading_part

   !> |x| = value * 2^power to within two units in the last place of value, and sooner.
   pure subroutine rough_part(x, value, power)
      type(long_real), intent(in) :: x
      real(dp), intent(out) :: value, power

      value = 0
      power = -1.0e15_dp
      if (x%used == 0) return
      value = real(x%limb(1), dp)
      if (x%used > 1) value = value + real(x%limb(2), dp)*(1/base)
      power = real(limb_bits*(x%power - 1), dp)
   end subroutine rough_part

   !> x + sign*y.
   pure subroutine signed_sum(x, sign, y, z)
      type(long_real), intent(in) :: x, y
      integer, intent(in) :: sign
      type(long_real), intent(out) :: z

      if (y%used == 0) then
         call copy(1, x, z)
      else if (x%used == 0) then
         call copy(sign, y, z)
      else if (is_smaller(x, y)) then
         call ordered_sum(sign*y%sign, y, sign*x%sign*y%sign, x, z)
      else
         call ordered_sum(x%sign, x, sign*x%sign*y%sign, y, z)
      end if
   end subroutine signed_sum

   !> |x| < |y|, where neither is zero.
   pure logical function is_smaller(x, y)
      type(long_real), intent(in) :: x, y
      integer :: i

      is_smaller = x%power < y%power
      if (x%power /= y%power) return
      do i = 1, min(x%used, y%used)
         is_smaller = x%limb(i) < y%limb(i)
         if (x%limb(i) /= y%limb(i)) return
      end do
      is_smaller = x%used < y%used
   end function is_smaller

   !> outer*(|x| + inner*|y|), for |x| >= |y|.
   pure subroutine ordered_sum(outer, x, inner, y, z)
      integer, intent(in) :: outer, inner
      type(long_real), intent(in) :: x, y
      type(long_real), intent(out) :: z
      integer(i8) :: digit(0:limbs + 1), column
      integer :: offset, count, i

      offset = int(min(x%power - y%power, limbs + 1_i8))
      count = min(max(x%used, offset + y%used), limbs + 1)
      column = 0
      do i = count, 1, -1
         if (i <= x%used) column = column + x%limb(i)
         if (i > offset .and. i <= offset + y%used) column = column + inner*y%limb(i - offset)
         digit(i) = iand(column, limb_mask)
         column = shifta(column, limb_bits)
      end do
      digit(0) = column
      call pack_digits(outer, x%power + 1, count + 1, digit, z)
   end subroutine ordered_sum

   !> The places from the first limb of either number to the last.
   pure integer(i8) function span(x, y)
      type(long_real), intent(in) :: x, y
      span = max(x%power, y%power) - min(x%power - x%used, y%power - y%used)
   end function span

   pure logical function sum_is_exact(x, y)
      type(long_real), intent(in) :: x, y
      sum_is_exact = x%used == 0 .or. y%used == 0 .or. span(x, y) < limbs
   end function sum_is_exact

   pure subroutine times(x, y, z)
      type(long_real), intent(in) :: x, y
      type(long_real), intent(out) :: z
      integer(i8) :: digit(limbs + 3)
      integer :: count

      if (x%used == 0 .or. y%used == 0) then
         call copy(1, long_zero, z)
         return
      end if
      count = min(x%used + y%used, limbs + 3)
      if (y%used <= min(x%used, 3)) then
         call short_product(x, y, digit)
      else if (x%used <= 3) then
         call short_product(y, x, digit)
      else
         call long_product(x, y, count, digit)
      end if
      call pack_digits(x%sign*y%sign, x%power + y%power, count, digit, z)
   end subroutine times

   !> The digits of a product where y has three limbs at most.
   pure subroutine short_product(x, y, digit)
      type(long_real), intent(in) :: x, y
      integer(i8), intent(out) :: digit(limbs + 3)
      integer(i8) :: first, second, third
      integer(i16) :: column, next
      integer :: i

      ! The limbs of y from its last.
      first = y%limb(y%used)
      second = merge(y%limb(max(y%used - 1, 1)), 0_i8, y%used > 1)
      third = merge(y%limb(1), 0_i8, y%used > 2)
      column = 0
      next = 0
      do i = x%used, 1, -1
         column = column + int(x%limb(i), i16)*first
         digit(i + y%used) = low_limb(column)
         column = shifta(column, limb_bits) + (next + int(x%limb(i), i16)*second)
         next = int(x%limb(i), i16)*third
      end do
      do i = y%used, 1, -1
         digit(i) = low_limb(column)
         column = shifta(column, limb_bits) + next
         next = 0
      end do
   end subroutine short_product

   !> The first digits of a product, two columns at a time.
   pure subroutine long_product(x, y, count, digit)
      type(long_real), intent(in) :: x, y
      integer, intent(in) :: count
      integer(i8), intent(out) :: digit(count)
      integer(i8) :: padded(0:limbs + 1)
      integer(i16) :: column, next
      integer :: k, i

      padded(0) = 0
      padded(1:y%used) = y%limb(:y%used)
      padded(y%used + 1) = 0
      column = 0
      do k = count, 2, -2
         next = 0
         do i = max(1, k - 1 - y%used), min(x%used, k - 1)
            column = column + int(x%limb(i), i16)*padded(k - i)
            next = next + int(x%limb(i), i16)*padded(k - 1 - i)
         end do
         digit(k) = low_limb(column)
         column = shifta(column, limb_bits) + next
         digit(k - 1) = low_limb(column)
         column = shifta(column, limb_bits)
      end do
      if (mod(count, 2) == 1) digit(1) = low_limb(column)
   end subroutine long_product

   !> x/y, to within three units in the last limb. x/0 is 0.
   !>
   !> Fourier's division, column by column. Both numbers are scaled so that the divisor fills its
   !> first limb. A digit is then too small by 2.1 at most, and is not corrected: the next one is
   !> larger for it, up to 2.1 base, and the carries are made at the end.
   pure subroutine quotient(x, y, z)
      type(long_real), intent(in) :: x, y
      type(long_real), intent(out) :: z
      integer(i8) :: divisor(limbs), digit(0:limbs + 1), scale, inverse, top
      integer(i16) :: rest, column
      integer :: k, i

      if (x%used == 0 .or. y%used == 0) then
         call copy(1, long_zero, z)
         return
      end if
      scale = shiftl(1_i8, leadz(y%limb(1)) - (64 - limb_bits))
      divisor(2) = 0
      column = 0
      do i = y%used, 1, -1
         column = shifta(column, limb_bits) + int(y%limb(i), i16)*scale
         divisor(i) = low_limb(column)
      end do
      ! Just below 2^121/divisor, from its first 63 bits.
      top = shiftl(divisor(1), 4) + shiftr(divisor(2), limb_bits - 4)
      inverse = int(2_i16**125/(top + 1_i16), i8)

      rest = int(x%limb(1), i16)*scale
      do k = 1, limbs + 1
         column = 0
         if (k < x%used) column = int(x%limb(k + 1), i16)*scale
         do i = 3, min(y%used, k + 1)
            column = column - int(divisor(i), i16)*digit(k + 2 - i)
         end do
         top = int(shifta(rest + shifta(column, limb_bits), 57), i8)
         digit(k) = int(shifta(int(top, i16)*inverse, 64), i8)
         rest = (rest - int(digit(k), i16)*divisor(1))*(limb_mask + 1) &
                + (column - int(digit(k), i16)*divisor(2))
      end do
      digit(0) = 0
      do k = limbs + 1, 1, -1
         digit(k - 1) = digit(k - 1) + shifta(digit(k), limb_bits)
         digit(k) = iand(digit(k), limb_mask)
      end do
      call pack_digits(x%sign*y%sign, x%power - y%power + 2, limbs + 2, digit, z)
   end subroutine quotient

   !> x * 2^power, for whole power.
   pure subroutine shift_bits(x, power, z)
      type(long_real), intent(in) :: x
      real(dp), intent(in) :: power
      type(long_real), intent(out) :: z
      type(long_real) :: factor
      integer(i8) :: places, shift

      places = 0
      if (abs(power) < 1.0e17_dp) places = int(power, i8)
      shift = modulo(places, int(limb_bits, i8))
      call pack_digits(1, 1 + (places - shift)/limb_bits, 1, [shiftl(1_i8, int(shift))], factor)
      call times(x, factor, z)
   end subroutine shift_bits
end module pyhyp_limbs_VARIANT
