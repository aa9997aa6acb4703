!> The coordinate y(r), defined by  Lambda^2 s r = x + g(y)  with x = artanh y.
module pyhyp_ptg_coordinate
   use pyhyp_kinds, only: dp
   use pyhyp_double_double, only: dd_complex, to_dd, to_double, operator(-), operator(*)
   use pyhyp_ptg_model, only: ptg_model
   implicit none (type, external)
   private
   public :: is_radius, coordinates_at, coordinates_at_scaled, scaled_radius, rest_of_g, log1p

   !> y with its companions, each to full relative precision.
   type, public :: coordinates
      real(dp) :: y
      real(dp) :: decay     !! exp(-2x)
      real(dp) :: w         !! 1 - y^2
      real(dp) :: q         !! 1 + d y^2
   end type coordinates

   !> Past this value of Lambda^2 s r, y is 1 and w is 0 for every Lambda.
   real(dp), parameter :: far = 1.0e15_dp

contains

   elemental logical function is_radius(r)
      real(dp), intent(in) :: r

      is_radius = r >= 0 .and. r <= huge(r)
   end function is_radius

   pure type(coordinates) function coordinates_at(model, r)
      type(ptg_model), intent(in) :: model
      real(dp), intent(in) :: r

      coordinates_at = solve(model, model%rate*min(abs(r), far/real(to_double(model%rate))), &
         model%s*abs(r))
   end function coordinates_at

   !> The coordinates where Lambda^2 s r = t.
   pure type(coordinates) function coordinates_at_scaled(model, t)
      type(ptg_model), intent(in) :: model
      real(dp), intent(in) :: t

      coordinates_at_scaled = solve(model, to_dd(min(t, far)), t/model%lambda**2)
   end function coordinates_at_scaled

   !> Newton's method in x. The equation is concave for Lambda > 1 and convex below, and both s r
   !> and the asymptote lie on the side of the root from which the steps are monotone.
   pure type(coordinates) function solve(model, t, sr) result(here)
      type(ptg_model), intent(in) :: model
      type(dd_complex), intent(in) :: t      !! Lambda^2 s r
      real(dp), intent(in) :: sr
      integer, parameter :: most_steps = 100
      real(dp) :: asymptote, x, excess, step
      logical :: from_outside
      integer :: i

      if (sr*max(1.0_dp, model%lambda) < 1.0e-9_dp) then
         here = from_artanh(model, sr)
         return
      end if
      asymptote = real(to_double(t - model%g1))
      x = merge(max(sr, asymptote), min(sr, asymptote), model%d > 0)
      here = from_artanh(model, x)
      if (here%decay*max(1.0_dp, 1/model%lambda**2) < 1.0e-18_dp) return

      ! At the wall of a flat-bottomed well, t and g(y) are both far larger than x.
      from_outside = model%d > 0 .and. asymptote > -real(to_double(model%g1))/2
      do i = 1, most_steps
         if (from_outside) then
            excess = (x - asymptote) - rest_of_g(model, here)
         else
            excess = scaled_radius(model, here%y, here%w/(1 + here%y)) - real(to_double(t))
         end if
         step = excess*here%q/model%lambda**2
         x = x - step
         here = from_artanh(model, x)
         if (abs(step) <= 1.0e-9_dp*min(x, 1.0_dp)) exit
      end do
   end function solve

   pure type(coordinates) function from_artanh(model, x) result(here)
      type(ptg_model), intent(in) :: model
      real(dp), intent(in) :: x

      here%decay = exp(-2*x)
      if (x < 0.5_dp) then
         here%y = tanh(x)
         here%w = 1 - here%y**2
      else
         here%y = (1 - here%decay)/(1 + here%decay)
         here%w = 4*here%decay/(1 + here%decay)**2
      end if
      here%q = here%w + (model%lambda*here%y)**2
   end function from_artanh

   !> Lambda^2 s r at y.
   pure real(dp) function scaled_radius(model, y, complement)
      type(ptg_model), intent(in) :: model
      real(dp), intent(in) :: y
      real(dp), intent(in) :: complement   !! 1 - y
      real(dp) :: root, one_minus_root

      root = sqrt(abs(model%d))
      if (model%d > 0) then
         scaled_radius = log1p(2*y/complement)/2 + root*atan(root*y)
      else
         ! artanh y - root artanh(root y) cancels for small Lambda. It is the sum of
         ! artanh y - artanh(root y) and (1 - root) artanh(root y).
         one_minus_root = model%lambda**2/(1 + root)
         scaled_radius = (log1p(2*one_minus_root*y/(complement*(1 + root*y))) &
            + one_minus_root*log1p(2*root*y/(complement + one_minus_root*y)))/2
      end if
   end function scaled_radius

   !> g(1) - g(y), without its cancellation.
   pure real(dp) function rest_of_g(model, here)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here
      real(dp) :: root, complement, ratio

      root = sqrt(abs(model%d))
      complement = here%w/(1 + here%y)
      ratio = root*complement/(complement + model%lambda**2*here%y)
      if (model%d > 0) then
         rest_of_g = root*atan(ratio)
      else
         rest_of_g = -root*atanh(ratio)
      end if
   end function rest_of_g

   !> log(1 + x) for x > -1/2.
   pure real(dp) function log1p(x)
      real(dp), intent(in) :: x

      if (x < 1) then
         log1p = 2*atanh(x/(2 + x))
      else
         log1p = log(1 + x)
      end if
   end function log1p
end module pyhyp_ptg_coordinate
