!> Prints labelled numbers, to the last bit, for the tests to read.
module printing
   use, intrinsic :: iso_fortran_env, only: dp => real64
   implicit none (type, external)
   private
   public :: dp, show

   character(*), parameter :: reals = "(a, *(1x, es25.17e3))"

   interface show
      module procedure show_complex, show_real, show_integer
   end interface show

contains

   subroutine show_complex(label, values)
      character(*), intent(in) :: label
      complex(dp), intent(in) :: values(:)

      print reals, label, values
   end subroutine show_complex

   subroutine show_real(label, values)
      character(*), intent(in) :: label
      real(dp), intent(in) :: values(:)

      print reals, label, values
   end subroutine show_real

   subroutine show_integer(label, values)
      character(*), intent(in) :: label
      integer, intent(in) :: values(:)

      print "(a, *(1x, i0))", label, values
   end subroutine show_integer
end module printing
