!> The limits of the Legendre and Ferrers functions at 1, -1 and infinity (DLMF 14.8), as forms.
!>
!> An infinite limit has the sign of the function where real input gives a number.
module pyhyp_legendre_ends
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_formula, only: form_infinite, form_minus_infinite, form_one, form_undefined, &
                            form_zero, linear
   use pyhyp_notation, only: half, operator(+), operator(-), operator(/)
   use pyhyp_exact, only: gamma_sign, is_odd, is_pole, is_real, is_whole
   use pyhyp_legendre_terms, only: at_an_end, mu, negative, nu
   implicit none (type, external)
   private
   public :: is_an_end, first_kind_at_end, legendre_q_at_end, ferrers_q_at_end, upper_degree

contains

   pure logical function is_an_end(z)
      complex(dp), intent(in) :: z
      is_an_end = .not. abs(z%re) < infinity .or. abs(abs(z%re) - 1) + abs(z%im) <= 0
   end function is_an_end

   !> Of nu and -nu-1, which give the same P, the one further right.
   pure type(linear) function upper_degree(p)
      complex(dp), intent(in) :: p(:)
      upper_degree = merge(-nu - 1, nu, p(1)%re < -0.5_dp)
   end function upper_degree

   pure integer function infinite(direction, is_signed)
      real(dp), intent(in) :: direction
      logical, intent(in) :: is_signed
      infinite = merge(form_minus_infinite, form_infinite, is_signed .and. direction < 0)
   end function infinite

   !> The sign of cos(pi s), which is that of Gamma(1/2 + s) Gamma(1/2 - s).
   pure real(dp) function cosine_sign(s, p)
      type(linear), intent(in) :: s
      complex(dp), intent(in) :: p(:)
      cosine_sign = gamma_sign(half + s, p)*gamma_sign(half - s, p)
   end function cosine_sign

   !> Whether x^s circles for ever as x tends to 0 or to infinity.
   pure logical function circles(s)
      complex(dp), intent(in) :: s
      circles = abs(s%re) <= 0 .and. abs(s%im) > 0
   end function circles

   !> The form at_an_end is -1 at z = -1, where it has the bit `negative`. At infinity, it is
   !> 1/Gamma(1 - mu) times the phase of Ferrers' function.
   pure integer function first_kind_at_end(p, z, ferrers) result(form)
      complex(dp), intent(in) :: p(:), z
      logical, intent(in) :: ferrers
      type(linear) :: n
      real(dp) :: direction
      logical :: is_signed

      n = upper_degree(p)
      is_signed = all(is_real(p)) .and. is_real(z)
      ! Legendre's and Ferrers' functions differ by the factor e^(+-i pi mu/2).
      direction = 1
      if (merge(abs(z%re) > 1, z == -1 .and. .not. is_whole(n, p), ferrers)) then
         is_signed = is_signed .and. is_whole(mu/2, p)
         direction = cosine_sign(mu/2, p)
      end if
      form = form_zero
      if (abs(z%re) > 1) then
         if (is_pole(n - mu + 1, p) .or. (p(1)%re < 0 .and. p(1)%re > -1)) return
         direction = direction*gamma_sign(n - mu + 1, p)
         if (z%re < 0) direction = direction*cosine_sign(n, p)
         if (z%re < 0) is_signed = is_signed .and. is_whole(n, p)
         form = infinite(direction, is_signed)
         if (circles(p(1)) .or. circles(p(1) + 1)) form = form_undefined
         if (p(1) == 0 .or. p(1) == -1) form = merge(form_one, at_an_end, p(2) == 0)
      else if (circles(p(2))) then
         form = form_undefined
      else if (z%re > 0) then
         if (p(2) == 0) form = form_one
         if (p(2)%re <= 0 .or. is_whole(mu, p)) return
         form = infinite(gamma_sign(1 - mu, p), is_signed)
      else if (p(2)%re < 0) then
         if (is_pole(nu - mu + 1, p) .or. is_pole(-nu - mu, p)) return
         form = infinite(direction*gamma_sign(nu - mu + 1, p)*gamma_sign(-nu - mu, p), is_signed)
      else if (.not. is_whole(nu, p)) then
         form = infinite(direction*gamma_sign(-nu, p)*gamma_sign(nu + 1, p), is_signed)
      else if (p(2) == 0) then
         form = merge(at_an_end + negative, form_one, is_odd(n, p))
      end if
   end function first_kind_at_end

   !> The form at_an_end is e^(i pi mu) Gamma(mu), at infinity.
   pure integer function legendre_q_at_end(p, z) result(form)
      complex(dp), intent(in) :: p(:), z
      real(dp) :: direction
      logical :: is_signed

      is_signed = all(is_real(p)) .and. is_real(z) .and. is_whole(mu, p)
      direction = cosine_sign(mu, p)
      if (z%re < 0) direction = direction*cosine_sign(nu + 1, p)
      if (z%re < 0) is_signed = is_signed .and. is_whole(nu, p)
      form = form_zero
      if (abs(z%re) > 1) then
         if (p(1)%re > -1 .or. is_pole(nu + half + 1, p)) return
         direction = direction*gamma_sign(nu + mu + 1, p)*gamma_sign(nu + half + 1, p)
         form = infinite(direction, is_signed)
         if (circles(p(1) + 1)) form = form_undefined
         if (p(1) == -1) form = at_an_end
      else if (circles(p(2))) then
         form = form_undefined
      else if (p(2)%re >= 0) then
         form = infinite(direction, is_signed)
      else if (.not. is_pole(nu - mu + 1, p)) then
         form = infinite(direction*gamma_sign(nu + mu + 1, p)*gamma_sign(nu - mu + 1, p), is_signed)
      end if
   end function legendre_q_at_end

   !> The form at_an_end is the limit at infinity for the degrees 0 and -1. With the bit `negative`
   !> it is -(pi/2) sin(pi nu), at -1.
   pure integer function ferrers_q_at_end(p, z) result(form)
      complex(dp), intent(in) :: p(:), z
      real(dp) :: direction

      form = form_zero
      if (abs(z%re) > 1) then
         ! It grows as P does, or as Legendre's Q.
         if (p(1)%re > -1) form = first_kind_at_end(p, z, .true.)
         if (p(1)%re <= -1) form = form_infinite
         if (circles(p(1) + 1)) form = form_undefined
         if (form == form_minus_infinite) form = form_infinite
         if (p(1) == 0 .and. form /= form_zero .or. p(1) == -1) form = at_an_end
      else if (circles(p(2))) then
         form = form_undefined
      else if (p(2)%re < 0) then
         if (is_pole(nu - mu + 1, p) .or. (z%re < 0 .and. is_whole(nu + mu + half, p))) return
         direction = gamma_sign(nu + mu + 1, p)*gamma_sign(nu - mu + 1, p)
         if (z%re < 0) direction = -direction*cosine_sign(nu + mu, p)
         form = infinite(direction, all(is_real(p)))
      else if (.not. is_whole(merge(mu, nu, z%re > 0) + half, p)) then
         form = infinite(merge(cosine_sign(mu, p), -cosine_sign(nu, p), z%re > 0), all(is_real(p)))
      else if (p(2) == 0) then
         form = at_an_end + negative
      end if
   end function ferrers_q_at_end
end module pyhyp_legendre_ends
