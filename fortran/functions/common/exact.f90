!> Questions that rounding cannot be allowed to answer. Doubles are exact rationals, and each number
!> here is given as a list of doubles to be added.
module pyhyp_exact
   use pyhyp_kinds, only: dp, i8
   use pyhyp_route, only: endless
   use pyhyp_lanes_driver, only: rounding_of_sum
   implicit none (type, external)
   private
   public :: sign_of_sum, is_whole, degree_of, gamma_sign, round_sum, polynomial_equals

   !> A higher degree is given as this one: no sum gets that far.
   real(dp), parameter, public :: highest_degree = endless/2

contains

   !> Shewchuk's expansion: the same sum in parts that do not overlap, the largest last.
   pure function expansion(terms) result(parts)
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
   end function expansion

   !> The sum is high + low, and a rest below the rounding of low.
   pure subroutine round_sum(terms, high, low, inexact)
      real(dp), intent(in) :: terms(:)
      real(dp), intent(out) :: high, low
      logical, intent(out) :: inexact
      real(dp) :: parts(size(terms) + 2)

      parts = 0
      parts(3:) = terms
      high = sum(expansion(parts))
      parts(1) = -high
      low = sum(expansion(parts))
      parts(2) = -low
      inexact = sign_of_sum(parts) /= 0
   end subroutine round_sum

   !> -1, 0 or 1.
   pure integer function sign_of_sum(terms)
      real(dp), intent(in) :: terms(:)
      real(dp) :: parts(size(terms))
      integer :: i

      parts = expansion(terms)
      if (.not. all(abs(parts) <= huge(parts))) parts = expansion(terms/16)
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
      parts(1:) = real(terms) - aint(real(terms))
      parts(0) = -anint(sum(parts(1:)))
      is_whole = sign_of_sum(parts) == 0
   end function is_whole

   !> The sign of Gamma at the real part of the sum. At a pole, that just to its right.
   pure real(dp) function gamma_sign(terms)
      complex(dp), intent(in) :: terms(:)
      real(dp) :: parts(0:size(terms))

      gamma_sign = 1
      parts(1:) = real(terms)
      if (sign_of_sum(parts(1:)) >= 0) return
      parts(1:) = mod(parts(1:), 2.0_dp)
      parts(0) = -anint(sum(parts(1:)))
      if (btest(int(parts(0)), 0) .neqv. sign_of_sum(parts) < 0) gamma_sign = -1
   end function gamma_sign

   !> N if the sum is -N, for whole N >= 0; otherwise endless.
   pure real(dp) function degree_of(terms)
      complex(dp), intent(in) :: terms(:)
      real(dp) :: nearest

      degree_of = endless
      nearest = -anint(sum(real(terms)))
      ! The rounded sum rules out nearly all.
      if (abs(sum(aimag(terms))) + abs(sum(real(terms)) + nearest) > 1.0e-6_dp) return
      if (nearest < 0) return
      if (is_whole(terms)) degree_of = min(nearest, highest_degree)
   end function degree_of

   !> Whether the Gauss series to z^degree adds up to a given whole number. The difference is a
   !> fraction; its numerator is taken modulo six primes, whose product is above 1e54. They are
   !> drawn from the inputs: for fixed ones, a lattice reduction finds inputs that fool them all.
   pure logical function polynomial_equals(a, b, c, z, degree, value) result(equal)
      complex(dp), intent(in) :: a(:), b(:), c(:), z(:)
      real(dp), intent(in) :: degree
      integer, intent(in) :: value
      integer(i8) :: field(2), seed, p, ra, rb, rc, rz, top, bottom, n
      integer :: k

      do k = 1, 6
         seed = stirred(stirred(stirred(stirred(int(k, i8), a), b), c), z)
         field = field_from(seed)
         p = field(1)
         ra = residue(a, field)
         rb = residue(b, field)
         rc = residue(c, field)
         rz = residue(z, field)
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

   !> A hash below 2^31, not linear in the bits of the terms.
   pure integer(i8) function stirred(seed, terms) result(hash)
      integer(i8), intent(in) :: seed
      complex(dp), intent(in) :: terms(:)
      integer(i8) :: pattern
      integer :: i, k

      hash = seed
      do i = 1, size(terms)
         do k = 0, 7
            pattern = transfer(merge(terms(i)%re, terms(i)%im, k < 4), pattern)
            hash = mod(hash*(hash + 40503) + ibits(pattern, 16*mod(k, 4), 16) + 1, 2_i8**31 - 1)
         end do
      end do
   end function stirred

   !> A prime p just above 2^30 + seed/2, and a square root of -1 modulo p. If p = 5 modulo 8, that
   !> is 2^((p-1)/4). The rare composite number that passes this test serves nearly as well.
   pure function field_from(seed) result(field)
      integer(i8), intent(in) :: seed
      integer(i8) :: field(2), p

      p = 2_i8**30 + 8*(seed/16) + 5
      do
         field = [p, power_modulo(2_i8, int((p - 1)/4), p)]
         if (mod(field(2)**2 + 1, p) == 0) return
         p = p + 8
      end do
   end function field_from

   pure integer(i8) function power_modulo(base, power, p) result(r)
      integer(i8), intent(in) :: base, p
      integer, intent(in) :: power
      integer :: k

      r = 1
      do k = bit_size(power) - 1 - leadz(power), 0, -1
         r = mod(r*r, p)
         if (btest(power, k)) r = mod(r*base, p)
      end do
   end function power_modulo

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
      integer :: twos

      r = modulo(int(scale(fraction(x), digits(x)), i8), p)
      twos = exponent(x) - digits(x)
      r = mod(r*power_modulo(merge(2_i8, (p + 1)/2, twos > 0), abs(twos), p), p)
   end function real_residue
end module pyhyp_exact
