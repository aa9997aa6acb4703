!> Questions that rounding cannot be allowed to answer. Doubles are exact rationals, so each is
!> decided for the true value that a linear form s has at the parameters p.
module pyhyp_exact
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_formula, only: base_offset, base_slope, linear, monomial, most_parameters, &
                            rational_bases
   use pyhyp_route, only: endless
   use pyhyp_lanes_driver, only: rounding_of_sum
   implicit none (type, external)
   private
   public :: real_sign, imaginary_sign, is_zero, is_whole, is_odd, is_pole, degree_of, gamma_sign
   public :: nearest_value, list_summands, vanishes, is_finite, is_real

   !> A higher degree is given as this one: no sum gets that far.
   real(dp), parameter, public :: highest_degree = endless/2
   !> A multiple of a parameter has up to seven binary digits.
   integer, parameter, public :: most_summands = 7*most_parameters + 1

contains

   elemental logical function is_finite(x)
      complex(dp), intent(in) :: x
      is_finite = abs(x%re) < infinity .and. abs(x%im) < infinity
   end function is_finite

   elemental logical function is_real(x)
      complex(dp), intent(in) :: x
      is_real = abs(x%im) <= 0
   end function is_real

   !> Doubles whose sum is s.
   pure subroutine list_summands(s, p, list, count)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      complex(dp), intent(out) :: list(most_summands)
      integer, intent(out) :: count
      real(dp) :: multiple
      integer :: k, left

      count = 1
      list(1) = s%quarters(0)/4.0_dp
      do k = 1, min(size(p), most_parameters)
         left = abs(s%quarters(k))
         do while (left > 0)
            count = count + 1
            multiple = sign(iand(left, -left), int(s%quarters(k)))/4.0_dp
            list(count) = cmplx(p(k)%re*multiple, p(k)%im*multiple, dp)
            left = iand(left, left - 1)
         end do
      end do
   end subroutine list_summands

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

   !> Within a rounding or two, however much the summands cancel.
   pure complex(dp) function nearest_value(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      complex(dp) :: list(most_summands)
      integer :: n
      call list_summands(s, p, list, n)
      nearest_value = cmplx(sum(expansion(real(list(:n)))), sum(expansion(aimag(list(:n)))), dp)
   end function nearest_value

   !> -1, 0 or 1.
   pure integer function real_sign(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      complex(dp) :: list(most_summands)
      integer :: n
      call list_summands(s, p, list, n)
      real_sign = sign_of_sum(real(list(:n)))
   end function real_sign

   pure integer function imaginary_sign(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      complex(dp) :: list(most_summands)
      integer :: n
      call list_summands(s, p, list, n)
      imaginary_sign = sign_of_sum(aimag(list(:n)))
   end function imaginary_sign

   pure logical function is_zero(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      is_zero = real_sign(s, p) == 0
      if (is_zero) is_zero = imaginary_sign(s, p) == 0
   end function is_zero

   !> The whole number nearest to Re s, modulo 2, and the sign of what is left.
   pure subroutine reduce(s, p, odd, rest)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      logical, intent(out) :: odd
      integer, intent(out) :: rest
      complex(dp) :: list(most_summands)
      real(dp) :: parts(0:most_summands)
      integer :: n

      call list_summands(s, p, list, n)
      parts(1:n) = real(list(:n)) - 2*aint(real(list(:n))/2)
      parts(0) = -anint(sum(parts(1:n)))
      odd = btest(int(parts(0)), 0)
      rest = sign_of_sum(parts(:n))
   end subroutine reduce

   pure logical function is_whole(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      integer :: rest
      logical :: odd
      call reduce(s, p, odd, rest)
      is_whole = rest == 0
      if (is_whole) is_whole = imaginary_sign(s, p) == 0
   end function is_whole

   !> Of an s that is whole.
   pure logical function is_odd(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      integer :: rest
      call reduce(s, p, is_odd, rest)
   end function is_odd

   !> The sign of Gamma at Re s. At a pole, that just to its right.
   pure real(dp) function gamma_sign(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      integer :: rest
      logical :: odd

      gamma_sign = 1
      if (real_sign(s, p) >= 0) return
      call reduce(s, p, odd, rest)
      if (odd .neqv. rest < 0) gamma_sign = -1
   end function gamma_sign

   !> N if s is -N, for whole N >= 0; otherwise endless.
   pure real(dp) function degree_of(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      real(dp) :: re, im, doubt
      integer :: k

      ! The rounded sum rules out nearly all.
      degree_of = endless
      re = s%quarters(0)
      im = 0
      doubt = 64
      do k = 1, min(size(p), most_parameters)
         if (s%quarters(k) == 0) cycle
         re = re + s%quarters(k)*p(k)%re
         im = im + s%quarters(k)*p(k)%im
         doubt = doubt + abs(s%quarters(k))*(abs(p(k)%re) + abs(p(k)%im))
      end do
      doubt = doubt*(8*epsilon(doubt))
      if (re > doubt .or. abs(im) + abs(re - 4*anint(re/4)) > doubt) return
      if (.not. is_whole(s, p)) return
      re = -real(nearest_value(s, p))
      if (re > -0.5_dp) degree_of = min(abs(anint(re)), highest_degree)
   end function degree_of

   !> Whether s is one of 0, -1, -2, ...
   pure logical function is_pole(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      is_pole = degree_of(s, p) < endless
   end function is_pole

   !> Whether a base that the monomial multiplies by is zero at x.
   pure logical function vanishes(m, x)
      type(monomial), intent(in) :: m
      complex(dp), intent(in) :: x
      vanishes = is_real(x) .and. any(m%power(:rational_bases) > 0 &
                                      .and. abs(base_offset + base_slope*x%re) <= 0)
   end function vanishes
end module pyhyp_exact
