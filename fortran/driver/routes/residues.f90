!> Exact tests on a polynomial F. No precision can tell a zero from a small number, but the value is
!> a fraction of Gaussian integers. It is taken modulo six primes, whose product is above 1e54.
!> They are drawn from the inputs: for fixed ones, a lattice reduction finds inputs that fool all.
module pyhyp_residues
   use pyhyp_kinds, only: dp, i8
   use pyhyp_formula, only: base_offset, base_slope, linear, monomial, rational_bases, term
   use pyhyp_exact, only: list_summands, most_summands
   implicit none (type, external)
   private
   public :: polynomial_equals, product_is_real

   integer, parameter :: primes = 6

contains

   !> Whether the Gauss series of a term, to z^degree, adds up to a given whole number.
   pure logical function polynomial_equals(this, p, x, degree, value) result(equal)
      type(term), intent(in) :: this
      complex(dp), intent(in) :: p(:), x
      real(dp), intent(in) :: degree
      integer, intent(in) :: value
      integer(i8) :: field(2), f(2)
      integer :: k

      equal = .false.
      if (any(this%z%power(rational_bases + 1:) /= 0)) return
      do k = 1, primes
         field = field_from(stirred(stirred(int(k, i8), p), [x]))
         f = series_residue(this, p, x, degree, field)
         equal = modulo(f(1) - value*f(2), field(1)) == 0
         if (.not. equal) return
      end do
   end function polynomial_equals

   !> Whether that sum times (1-z)^m is real: the same with i and with -i.
   pure logical function product_is_real(this, p, x, degree, m) result(equal)
      type(term), intent(in) :: this
      complex(dp), intent(in) :: p(:), x
      real(dp), intent(in) :: degree
      integer, intent(in) :: m
      integer(i8) :: field(2), f(2, 2), base(2)
      integer :: k, side

      do k = 1, primes
         field = field_from(stirred(stirred(int(k, i8), p), [x]))
         do side = 1, 2
            base = monomial_residue(this%one_minus_z, x, field)
            if (m < 0) base = base(2:1:-1)
            f(:, side) = mod(series_residue(this, p, x, degree, field) &
                             *power_modulo(base, abs(m), field(1)), field(1))
            field(2) = field(1) - field(2)
         end do
         equal = modulo(f(1, 1)*f(2, 2) - f(1, 2)*f(2, 1), field(1)) == 0
         if (.not. equal) return
      end do
   end function product_is_real

   !> Numerator and denominator.
   pure function series_residue(this, p, x, degree, field) result(f)
      type(term), intent(in) :: this
      complex(dp), intent(in) :: p(:), x
      real(dp), intent(in) :: degree
      integer(i8), intent(in) :: field(2)
      integer(i8) :: f(2), z(2), a, b, c, n

      a = linear_residue(this%a, p, field)
      b = linear_residue(this%b, p, field)
      c = linear_residue(this%c, p, field)
      z = monomial_residue(this%z, x, field)
      f = 1
      associate (prime => field(1))
         do n = int(degree, i8) - 1, 0, -1
            f(2) = mod(f(2)*mod(mod((c + n)*(n + 1), prime)*z(2), prime), prime)
            f(1) = mod(f(2) + f(1)*mod(mod((a + n)*(b + n), prime)*z(1), prime), prime)
         end do
      end associate
   end function series_residue

   pure integer(i8) function linear_residue(s, p, field)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      integer(i8), intent(in) :: field(2)
      complex(dp) :: list(most_summands)
      integer :: n
      call list_summands(s, p, list, n)
      linear_residue = residue(list(:n), field)
   end function linear_residue

   !> Numerator and denominator.
   pure function monomial_residue(m, x, field) result(y)
      type(monomial), intent(in) :: m
      complex(dp), intent(in) :: x
      integer(i8), intent(in) :: field(2)
      integer(i8) :: y(2), base
      integer :: k, side

      y = 1
      do k = 1, rational_bases
         if (m%power(k) == 0) cycle
         side = merge(1, 2, m%power(k) > 0)
         base = residue([cmplx(base_offset(k), 0, dp), base_slope(k)*x], field)
         y(side) = mod(y(side)*power_modulo(base, abs(int(m%power(k))), field(1)), field(1))
      end do
   end function monomial_residue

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

   elemental integer(i8) function power_modulo(base, power, p) result(r)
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
end module pyhyp_residues
