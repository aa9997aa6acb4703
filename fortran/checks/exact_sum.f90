!> Fails, and says why, unless the compiler keeps the arithmetic that the library relies on.
program exact_sum
   use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
   implicit none (type, external)
   ! Volatile, so that the sums are compiled and not folded.
   real(dp), volatile :: one = 1, small = 2.0_dp**(-60), near_one = 1 + 2.0_dp**(-30), zero = 0
   real(dp) :: x, y, total, part

   ! Knuth's two-sum finds what rounding took from x + y. Reordered, it finds 0. There are no
   ! brackets, which some compilers honour while they reorder across statements.
   x = one
   y = small
   total = x + y
   part = total - x
   y = y - part
   part = total - part
   x = x - part
   call require(x + y == small, "reorders sums, or keeps them in extended precision")

   x = near_one
   call require(x*x - (2*near_one - 1) == 0, "fuses products with sums")

   x = zero
   y = zero
   x = x/y
   call require(x /= x, "assumes that there is no NaN")

   x = -zero
   call require(sign(1.0_dp, x + 0) > 0 .and. sign(1.0_dp, x) < 0, "ignores the sign of zero")

contains

   subroutine require(holds, fault)
      logical, intent(in) :: holds
      character(*), intent(in) :: fault

      if (holds) return
      write (error_unit, "(3a)") "With these flags the Fortran compiler ", fault, "."
      flush (error_unit)
      stop 1
   end subroutine require
end program exact_sum
