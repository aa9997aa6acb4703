!> The branch of a principal logarithm, where F is so near the negative axis that no rung can see
!> on which side it lies.
module pyhyp_branch
   use pyhyp_kinds, only: dp
   use pyhyp_formula, only: whole_power_factor
   use pyhyp_route, only: endless, task
   use pyhyp_notation, only: add_term, regularized_2f1, operator(+), operator(-)
   use pyhyp_exact, only: imaginary_sign, is_real, nearest_value, real_sign
   use pyhyp_residues, only: product_is_real
   use pyhyp_forms, only: euler_transform, rewrite
   use pyhyp_summand, only: euler_degree, is_rational, summand
   implicit none (type, external)
   private
   public :: has_real_jump, jump_of, happens_to_be_real

   ! Up to this degree, the exact test costs less than one attempt on limbs.
   real(dp), parameter :: longest_test = 1.0e5_dp

contains

   !> Whether the point is on the cut of a function that is real left of 1.
   pure logical function has_real_jump(s)
      type(summand), intent(in) :: s

      has_real_jump = is_real(s%x) .and. s%one_minus_z%re < 0
      if (.not. has_real_jump) return
      has_real_jump = imaginary_sign(s%of%c, s%p) == 0 &
                      .and. imaginary_sign(s%of%a + s%of%b, s%p) == 0 &
                      .and. (imaginary_sign(s%of%a, s%p) == 0 &
                             .or. real_sign(s%of%a - s%of%b, s%p) == 0)
   end function has_real_jump

   !> With s = c-a-b and R the regularized function, Im F on the lower side is (DLMF 15.2.3)
   !>    -pi Gamma(c)/(Gamma(a) Gamma(b)) (z-1)^s R(c-a, c-b; s+1; 1-z).
   !> This is the task of R, which is real.
   pure type(task) function jump_of(point) result(jump)
      type(task), intent(in) :: point

      jump = point
      jump%formula%terms = 0
      associate (it => point%formula%term(1))
         call add_term(jump%formula, of=regularized_2f1(it%c - it%a, it%c - it%b, &
                                                        it%c - it%a - it%b + 1, &
                                                        it%one_minus_z, it%z))
      end associate
      call rewrite(jump%formula, 6)
   end function jump_of

   !> A rational F can be real off the real axis, as (1-z)^2 is where Re z = 1.
   pure logical function happens_to_be_real(s)
      type(summand), intent(in) :: s
      real(dp) :: excess

      happens_to_be_real = .false.
      ! The weight must be real.
      if (s%of%factors > 0 .and. .not. all(is_real(s%p))) return
      if (any(s%of%factor(:s%of%factors)%kind == whole_power_factor)) return
      if (.not. is_rational(s)) return
      if (s%degree <= longest_test) then
         happens_to_be_real = product_is_real(s%of, s%p, s%x, s%degree, 0)
      else if (s%degree >= endless .and. euler_degree(s) <= longest_test) then
         excess = real(nearest_value(s%of%c - s%of%a - s%of%b, s%p))
         if (abs(excess) > longest_test) return
         happens_to_be_real = product_is_real(euler_transform(s%of), s%p, s%x, euler_degree(s), &
                                              nint(excess))
      end if
   end function happens_to_be_real
end module pyhyp_branch
