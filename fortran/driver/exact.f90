!> Questions that rounding cannot be allowed to answer. Doubles are exact rationals, and each number
!> here is given as a list of doubles to be added.
module pyhyp_exact
   use pyhyp_kinds, only: dp, i8
   use pyhyp_route, only: endless
   use pyhyp_lanes_driver, only: rounding_of_sum
   implicit none (type, external)
   private
   public :: sign_of_sum, is_whole, degree_of, polynomial_equals

   !> Primes with no pattern in binary, each with a square root of -1.
   integer(i8), parameter :: fields(2, 6) = reshape(int([ &
      1921919273, 1485912741, 1365732733, 139547868, 1796939173, 566484258, &
      1674362293, 167172532, 2112068929, 1342273717, 1257424741, 1092145639], i8), [2, 6])

contains

   !> -1, 0 or 1, from Shewchuk's expansion into parts that do not overlap.
   pure integer function sign_of_sum(terms)
      real(dp), intent(in) :: terms(:)
      real(dp) :: parts(size(terms)), carried, lost
      integer :: i, j

      do i = 1, size(terms)
         carried = terms(i)
         do j = 1, i - 1
            lost = rounding_of_sum(carried, parts(j))
            carried = carried + parts(j)
            parts(j) = lost
         end do
         parts(i) = carried
      end do
      sign_of_sum = 0
      do i = size(terms), 1, -1
         if (abs(parts(i)) > 0) sign_of_sum = merge(1, -1, parts(i) > 0)
         if (sign_of_sum /= 0) exit
      end do
   end function sign_of_sum

   pure logical function is_whole(terms)
      complex(dp), intent(in) :: terms(:)
      real(dp) :: parts(0:size(terms))

      ! No array constructor: gfortran 12 miscompiles those that grow at run time.
      parts(1:) = aimag(terms)
      is_whole = sign_of_sum(parts(1:)) == 0
      if (.not. is_whole) return
      parts(1:) = real(terms)
      parts(0) = -anint(sum(parts(1:)))
      is_whole = sign_of_sum(parts) == 0
   end function is_whole

   !> N if the sum is -N, for whole N >= 0; otherwise endless.
   pure real(dp) function degree_of(terms)
      complex(dp), intent(in) :: terms(:)
      degree_of = -anint(sum(real(terms)))
      ! The rounded sum rules out nearly all.
      if (abs(sum(aimag(terms))) + abs(sum(real(terms)) + degree_of) > 1.0e-6_dp) then
         degree_of = endless
      end if
      if (degree_of < 0) degree_of = endless
      if (degree_of >= endless) return
      if (.not. is_whole(terms)) degree_of = endless
   end function degree_of

   !> Whether the Gauss series to z^degree adds up to a given whole number. The difference is a
   !> fraction; its numerator is taken modulo six primes, whose product is about 1e55.
   pure logical function polynomial_equals(a, b, c, z, degree, value) result(equal)
      complex(dp), intent(in) :: a(:), b(:), c(:), z(:)
      real(dp), intent(in) :: degree
      integer, intent(in) :: value
      integer(i8) :: p, ra, rb, rc, rz, top, bottom, n
      integer :: k

      do k = 1, size(fields, 2)
         p = fields(1, k)
         ra = residue(a, fields(:, k))
         rb = residue(b, fields(:, k))
         rc = residue(c, fields(:, k))
         rz = residue(z, fields(:, k))
         top = 1
         bottom = 1
         do n = int(degree, i8) - 1, 0, -1
            bottom = mod(bottom*mod((rc + n)*(n + 1), p), p)
            top = mod(bottom + top*mod(mod((ra + n)*(rb + n), p)*rz, p), p)
         end do
         equal = modulo(top - value*bottom, p) == 0
         if (.not. equal) return
      end do
   end function polynomial_equals

   pure integer(i8) function residue(terms, field)
      complex(dp), intent(in) :: terms(:)
      integer(i8), intent(in) :: field(2)
      integer :: i
      residue = 0
      do i = 1, size(terms)
         residue = mod(residue + real_residue(terms(i)%re, field(1)) &
                       + real_residue(terms(i)%im, field(1))*field(2), field(1))
      end do
   end function residue

   pure integer(i8) function real_residue(x, p) result(r)
      real(dp), intent(in) :: x
      integer(i8), intent(in) :: p
      integer(i8) :: square
      integer :: twos

      r = modulo(int(scale(fraction(x), digits(x)), i8), p)
      twos = exponent(x) - digits(x)
      square = merge(2_i8, (p + 1)/2, twos > 0)
      twos = abs(twos)
      do while (twos > 0 .and. r > 0)
         if (btest(twos, 0)) r = mod(r*square, p)
         square = mod(square*square, p)
         twos = twos/2
      end do
   end function real_residue
end module pyhyp_exact
