!> Which way of writing Legendre's or Ferrers' P suits a point.
module pyhyp_legendre_choice
   use pyhyp_kinds, only: dp
   use pyhyp_formula, only: form_one, form_zero, real_form
   use pyhyp_notation, only: half, operator(+), operator(-), operator(/)
   use pyhyp_exact, only: is_pole, is_real
   use pyhyp_legendre_terms, only: any_order, conical_wave, conjugate_waves, from_minus_one, &
                                   from_one, high, lower, mirrored, mu, negative, nu, on_cut, &
                                   shape_mask, two_waves, whole_order
   use pyhyp_legendre_ends, only: first_kind_at_end, is_an_end
   implicit none (type, external)
   private
   public :: first_kind_form, series_form, half_plane, is_integer, is_even, is_beside_one

   ! Up to this order, products are cheaper than gamma functions.
   real(dp), parameter :: low_order = 60

contains

   elemental logical function is_integer(x)
      complex(dp), intent(in) :: x
      is_integer = abs(x%re - aint(x%re)) + abs(x%im) <= 0
   end function is_integer

   pure logical function is_even(x)
      complex(dp), intent(in) :: x
      is_even = abs(x%re - 2*aint(x%re/2)) + abs(x%im) <= 0
   end function is_even

   !> Whether nu and -nu-1 are conjugate.
   pure logical function is_conical(degree)
      complex(dp), intent(in) :: degree
      is_conical = abs(degree%re + 0.5_dp) <= 0
   end function is_conical

   !> The bit `lower`, for Ferrers' functions.
   pure integer function half_plane(x)
      complex(dp), intent(in) :: x
      half_plane = merge(lower, 0, x%im < 0 .or. (is_real(x) .and. x%re > 1))
   end function half_plane

   !> Whether the series of Q about 1 is short, and loses no more than double-double can bear.
   pure logical function is_beside_one(p, x)
      complex(dp), intent(in) :: p(:)  !! real
      real(dp), intent(in) :: x
      is_beside_one = abs(x - 1) < 0.03_dp .and. p(1)%re > -1 .and. is_integer(p(2)) &
                      .and. p(2)%re >= 0 .and. p(2)%re <= 200 &
                      .and. (p(1)%re + 1)**2*abs(x**2 - 1) < 17**2
   end function is_beside_one

   pure integer function first_kind_form(p, z, ferrers) result(form)
      complex(dp), intent(in) :: p(:), z
      logical, intent(in) :: ferrers
      logical :: at_home

      if (is_an_end(z)) then
         form = first_kind_at_end(p, z, ferrers)
         if (form <= 0) return
         form = form + half_plane(z)
         if (is_real(p(2)) .and. (is_even(p(2)) .or. .not. ferrers)) form = form + real_form
         return
      end if
      form = series_form(p, z)
      if (p(2) == 0 .and. (p(1) == 0 .or. p(1) == -1)) form = form_one
      if (z == 0) then
         if (is_pole((nu - mu)/2 + 1, p) .or. is_pole(half - (nu + mu)/2, p)) form = form_zero
      end if
      if (form <= 0) return

      at_home = is_real(z) .and. merge(abs(z%re) < 1, z%re > 1, ferrers)
      if (iand(form, shape_mask) <= whole_order) then
         if (ferrers .and. at_home) call prefer_ferrers_waves(p, z%re, form)
         if (.not. ferrers) call prefer_legendre_waves(p, z, at_home, form)
      end if
      if (.not. (is_real(z) .and. is_real(p(2)) .and. (is_real(p(1)) .or. is_conical(p(1))))) return
      if (at_home) then
         form = form + real_form
      else if (z%re > -1 .and. is_even(p(2))) then
         form = form + real_form + on_cut
      else if (z%re < -1 .and. is_integer(p(1)) .and. (is_even(p(2)) .or. .not. ferrers)) then
         form = form + real_form + on_cut
      end if
   end function first_kind_form

   !> A form with one series in (1-z)/2 or (1+z)/2, or form_zero.
   pure integer function series_form(p, z) result(form)
      complex(dp), intent(in) :: p(:), z
      real(dp) :: n, m

      form = any_order
      if (.not. is_integer(p(2))) return
      n = max(p(1)%re, -1 - p(1)%re)
      m = abs(p(2)%re)
      form = whole_order
      if (is_integer(p(1))) then
         if (m <= n) form = merge(from_minus_one, from_one, z%re < 0)
         if (p(2)%re > n) form = form_zero
         if (form == form_zero) return
      end if
      if (p(1)%re < -0.5_dp) form = form + mirrored
      if (p(2)%re < 0) form = form + negative
      if (m > low_order) form = form + high
   end function series_form

   !> Where the function oscillates many times between 1 and z, the series about 1 cancels.
   pure subroutine prefer_legendre_waves(p, z, at_home, form)
      complex(dp), intent(in) :: p(:), z
      logical, intent(in) :: at_home
      integer, intent(inout) :: form

      if (.not. (at_home .and. is_conical(p(1)) .and. is_real(p(2)))) return
      if (abs(p(1)%im) < 0.1_dp) return
      if (z%re > 2 + abs(p(2)%re)/5 .or. p(1)%im**2*(z%re**2 - 1) > (10 + abs(p(2)%re))**2) then
         form = conjugate_waves
      end if
   end subroutine prefer_legendre_waves

   pure subroutine prefer_ferrers_waves(p, x, form)
      complex(dp), intent(in) :: p(:)
      real(dp), intent(in) :: x
      integer, intent(inout) :: form
      real(dp) :: size, reach
      logical :: one_wave

      size = (p(1)%re + 0.5_dp)**2 + p(1)%im**2
      one_wave = is_conical(p(1)) .and. is_integer(p(2))
      reach = 20 + sqrt(p(2)%re**2 + p(2)%im**2)
      ! Left of 0 a conical function is the larger part of its wave, whatever the order.
      if (one_wave .and. x < 0) reach = 12
      if (.not. size*(1 - x**2) > reach**2) return
      if (one_wave) then
         form = conical_wave + merge(mirrored, 0, p(1)%im < 0)
      else
         form = merge(conjugate_waves, two_waves, all(is_real(p))) &
                + merge(mirrored, 0, p(1)%re < -0.5_dp)
      end if
   end subroutine prefer_ferrers_waves
end module pyhyp_legendre_choice
