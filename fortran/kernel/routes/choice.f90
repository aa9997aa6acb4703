!> The best first route so far for the point in each lane, and its forecast cost.
module pyhyp_choice_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_method, only: methods
   use pyhyp_route, only: costly_size
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, operator(.and.)
   implicit none (type, external)
   private
   public :: prefer, offer

   type, public :: choice
      type(pair) :: a, b, c, z, one_minus_z
      real(dp), dimension(lanes) :: size, from_zero, from_one, zone
      !> The degrees at which a and b end a series, and c-a and c-b; or endless.
      real(dp) :: degree(lanes, 2), reflected_degree(lanes, 2)
      type(flag) :: polynomial(lanes)
      integer(i8) :: code(lanes)
      real(dp) :: rate(lanes)
      real(dp) :: cost(lanes)        !! in terms of Gauss's series in doubles
      real(dp) :: terms(lanes)       !! where they are known better than from the rate; or 0
      real(dp) :: affordable(lanes)  !! the size of the parameters up to which it may share a batch
      logical :: partials  !! it must hold for dual numbers
      logical :: tabled    !! its parameters are those of many points
   end type choice

contains

   !> Takes these routes, which end with the given method, where the flag holds.
   pure subroutine prefer(method, where, code, rate, this)
      integer, intent(in) :: method
      type(flag), intent(in) :: where(:)
      integer(i8), intent(in) :: code(:)
      real(dp), intent(in) :: rate(:)
      type(choice), intent(inout) :: this

      if (this%partials .and. .not. methods(method)%for_duals) return
      this%affordable = pick(where, max(methods(method)%affordable, costly_size), this%affordable)
      this%code = pick(where, code, this%code)
      this%rate = pick(where, rate, this%rate)
      this%terms = pick(where, 0.0_dp, this%terms)
   end subroutine prefer

   !> The same, if they cost less than the best so far.
   pure subroutine offer(method, where, code, rate, cost, this, terms)
      integer, intent(in) :: method
      type(flag), intent(in) :: where(lanes)
      integer(i8), intent(in) :: code(lanes)
      real(dp), intent(in) :: rate(lanes), cost(lanes)
      type(choice), intent(inout) :: this
      real(dp), intent(in), optional :: terms(lanes)
      type(flag) :: better(lanes)

      if (this%partials .and. .not. methods(method)%for_duals) return
      better = where .and. when(cost < this%cost) &
               .and. when(this%size <= max(methods(method)%affordable, costly_size))
      if (.not. some(better)) return
      call prefer(method, better, code, rate, this)
      this%cost = pick(better, cost, this%cost)
      if (present(terms)) this%terms = pick(better, terms, this%terms)
   end subroutine offer
end module pyhyp_choice_VARIANT
