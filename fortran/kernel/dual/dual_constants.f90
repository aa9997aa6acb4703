!> The constants of the base arithmetic as dual numbers.
module pyhyp_constants_VARIANT
   use pyhyp_base_number_VARIANT, only: base => num
   use pyhyp_base_constants_VARIANT, only: base_coefficients => stirling_coefficients, &
                                           base_log_of_two => log_of_two, stirling_base, &
                                           stirling_terms
   use pyhyp_arithmetic_VARIANT, only: lifted, num
   implicit none (type, external)
   private
   public :: log_of_two, stirling_base, stirling_coefficients, stirling_terms

contains

   pure type(num) function log_of_two()
      log_of_two = lifted(base_log_of_two())
   end function log_of_two

   pure subroutine stirling_coefficients(coefficient)
      type(num), intent(out) :: coefficient(stirling_terms)
      type(base), allocatable :: values(:)
      integer :: k

      allocate (values(stirling_terms))
      call base_coefficients(values)
      do k = 1, stirling_terms
         coefficient(k) = lifted(values(k))
      end do
   end subroutine stirling_coefficients
end module pyhyp_constants_VARIANT
