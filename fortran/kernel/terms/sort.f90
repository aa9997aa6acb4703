!> Sorts points so that the lanes of a kernel do like work.
module pyhyp_sort_VARIANT
   implicit none (type, external)
   private
   public :: sort_by_key, sort_rows

contains

   !> A counting sort of keys from 1 up: those equal to k are at order(ends(k-1)+1:ends(k)).
   pure subroutine sort_by_key(key, order, ends)
      integer, intent(in), contiguous :: key(:)
      integer, intent(out), contiguous :: order(:), ends(0:)
      integer :: later(size(key)), i

      ! Counting in this pass alone leaves the scattered stores of the last one independent.
      ends = 0
      do i = size(key), 1, -1
         later(i) = ends(key(i))
         ends(key(i)) = later(i) + 1
      end do
      do i = 1, ubound(ends, 1)
         ends(i) = ends(i) + ends(i - 1)
      end do
      do i = 1, size(key)
         order(ends(key(i)) - later(i)) = i
      end do
   end subroutine sort_by_key

   !> Puts the rows in the order of their keys, key(i) being that of rows(i).
   pure subroutine sort_rows(key, rows)
      integer, intent(in), contiguous :: key(:)
      integer, intent(inout), contiguous :: rows(:)
      integer :: order(size(rows)), ends(0:maxval(key))

      if (size(rows) < 2) return
      call sort_by_key(key, order, ends)
      rows = rows(order)
   end subroutine sort_rows
end module pyhyp_sort_VARIANT
