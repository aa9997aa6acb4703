!> The caller's values of one input, left where they are: one element, or one a point.
!>
!> A column holds an address, so what it was made from must outlive it. It is read in C (column.c),
!> because a pure Fortran procedure may not turn an address into a pointer.
module pyhyp_column
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_int64_t, &
      c_intptr_t, c_loc, c_ptr
   use pyhyp_kinds, only: dp, i8
   implicit none (type, external)
   private
   public :: column_of, element, elements, part_of, load_column

   type, bind(c), public :: column
      type(c_ptr) :: data  !! contiguous doubles
      integer(c_int64_t) :: size
      integer(c_int) :: is_complex
   end type column

   !> Of a number or a contiguous array that has the TARGET attribute.
   interface column_of
      module procedure of_real, of_complex, of_reals, of_complexes
   end interface column_of

   !> The value at a point. A column of size 1 has the same at every point.
   interface element
      module procedure element_long, element_short
   end interface element

   !> The column of points first to last.
   interface part_of
      module procedure part_long, part_short
   end interface part_of

   !> Copies `count` points from `first` on. `im` is zero for a real column.
   interface load_column
      module procedure load_long, load_short
   end interface load_column

   interface
      pure subroutine copy_apart(col, first, count, re, im) bind(c, name="pyhyp_column_apart")
         import :: c_double, c_int64_t, column
         implicit none (type, external)
         type(column), intent(in) :: col
         integer(c_int64_t), intent(in), value :: first, count
         real(c_double), intent(out) :: re(count)
         real(c_double), intent(out), optional :: im(count)
      end subroutine copy_apart

      pure subroutine copy_element(col, i, x) bind(c, name="pyhyp_column_element")
         import :: c_double_complex, c_int64_t, column
         implicit none (type, external)
         type(column), intent(in) :: col
         integer(c_int64_t), intent(in), value :: i
         complex(c_double_complex), intent(out) :: x
      end subroutine copy_element
   end interface

contains

   pure type(column) function of_real(x)
      real(dp), intent(in), target :: x
      of_real = column(c_loc(x), 1, 0)
   end function of_real

   pure type(column) function of_complex(x)
      complex(dp), intent(in), target :: x
      of_complex = column(c_loc(x), 1, 1)
   end function of_complex

   pure type(column) function of_reals(x)
      real(dp), intent(in), contiguous, target :: x(:)
      of_reals = column(c_loc(x), size(x, kind=i8), 0)
   end function of_reals

   pure type(column) function of_complexes(x)
      complex(dp), intent(in), contiguous, target :: x(:)
      of_complexes = column(c_loc(x), size(x, kind=i8), 1)
   end function of_complexes

   elemental complex(dp) function element_long(col, i) result(x)
      type(column), intent(in) :: col
      integer(i8), intent(in) :: i
      call copy_element(col, i, x)
   end function element_long

   elemental complex(dp) function element_short(col, i) result(x)
      type(column), intent(in) :: col
      integer, intent(in) :: i
      call copy_element(col, int(i, i8), x)
   end function element_short

   !> A copy of the whole column, in complex numbers.
   pure function elements(col) result(x)
      type(column), intent(in) :: col
      complex(dp), allocatable :: x(:)
      integer(i8) :: i

      allocate (x(col%size))
      do i = 1, col%size
         call copy_element(col, i, x(i))
      end do
   end function elements

   elemental type(column) function part_long(col, first, last) result(part)
      type(column), intent(in) :: col
      integer(i8), intent(in) :: first, last
      integer(c_intptr_t) :: bytes

      part = col
      if (col%size == 1) return
      bytes = int((first - 1)*(1 + col%is_complex)*(storage_size(1.0_dp)/8), c_intptr_t)
      part%data = transfer(transfer(col%data, bytes) + bytes, col%data)
      part%size = last - first + 1
   end function part_long

   elemental type(column) function part_short(col, first, last) result(part)
      type(column), intent(in) :: col
      integer, intent(in) :: first, last
      part = part_long(col, int(first, i8), int(last, i8))
   end function part_short

   pure subroutine load_long(col, first, count, re, im)
      type(column), intent(in) :: col
      integer(i8), intent(in) :: first
      integer, intent(in) :: count
      real(dp), intent(inout), contiguous :: re(:)
      real(dp), intent(inout), contiguous, optional :: im(:)
      call copy_apart(col, first, int(count, i8), re, im)
   end subroutine load_long

   pure subroutine load_short(col, first, count, re, im)
      type(column), intent(in) :: col
      integer, intent(in) :: first, count
      real(dp), intent(inout), contiguous :: re(:)
      real(dp), intent(inout), contiguous, optional :: im(:)
      call copy_apart(col, int(first, i8), int(count, i8), re, im)
   end subroutine load_short
end module pyhyp_column
