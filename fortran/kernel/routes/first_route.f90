!> Chooses the first route to each point of a batch, from a, b, c and z together.
module pyhyp_first_route_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_request, only: method_automatic, request
   use pyhyp_route, only: asymptotic, tiny_part, endless, form_fraction, form_mask, &
                          form_series, costly_size, ill_conditioned, kind_mask, longest, &
                          real_steps, real_valued, recurrent, reflect_a, reflect_b, special, &
                          zone_far, zone_middle, zone_one, zone_origin
   use pyhyp_batch, only: batch, column_a, column_b, column_c, column_z
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, nearest_integer, pair, rough_modulus, &
                                  rounding_of_sum
   use pyhyp_flag_VARIANT, only: every, flag, includes, option, pick, some, when, operator(.and.), &
                                 operator(.not.), operator(.or.)
   use pyhyp_zones_VARIANT, only: degree_steps, distance, find_zone, reflected, square, zone_route
   use pyhyp_large_parameters_VARIANT, only: choice, large_size, prefer_conformal_halves, &
                                             prefer_fraction, prefer_large_c, prefer_long_series, &
                                             prefer_positive_series, prefer_recurrence
   implicit none (type, external)
   private
   public :: choose_routes

   !> What the parameters alone say of a point.
   type :: traits
      real(dp), dimension(lanes) :: size, skipped, degree
      type(flag) :: ends(lanes)      !! F is a polynomial, or Euler's transform a short one
      type(flag), dimension(lanes) :: regular, at_pole, special_on_cut
      integer(i8) :: on_axis(lanes)  !! the options that hold for real z < 1
      logical :: some_end, some_large
   end type traits

   ! Up to this size, a route without gamma functions is quick enough to share a batch.
   real(dp), parameter :: largest_series = 1.0e12_dp, largest_recurrence = 2.0e4_dp

contains

   !> See type(instance).
   pure subroutine choose_routes(job, conformal_reach, points, key, kinds)
      type(request), intent(in) :: job
      real(dp), intent(in) :: conformal_reach
      type(batch), intent(inout) :: points
      integer, intent(out) :: key(*), kinds
      type(choice) :: this
      type(traits) :: known
      type(pair) :: z
      type(flag), dimension(lanes) :: on_axis, on_cut, regular
      real(dp), dimension(lanes) :: from_zero, from_one, zone, rate, length
      integer(i8) :: code(lanes), by_zone(zone_origin:zone_far)
      real(dp) :: near
      integer :: start, k

      near = series_reach(job, points)
      do start = 0, points%count - 1, lanes
         if (start == 0 .or. .not. points%fixed) then
            this%a = read_column(points, column_a, start)
            this%b = read_column(points, column_b, start)
            this%c = read_column(points, column_c, start)
            call read_parameters(job, this, known)
         end if
         z = read_column(points, column_z, start)
         on_axis = when(abs(z%im) <= 0)
         if (job%complement) then
            on_cut = on_axis .and. when(z%re < 0)
            from_one = abs(z%re)
            z = pair(1 - z%re, -z%im)
         else
            on_cut = on_axis .and. when(z%re > 1)
            from_one = abs(1 - z%re)
         end if
         from_zero = abs(z%re)
         if (.not. points%is_real) then
            if (.not. every(on_axis)) then
               from_zero = distance(from_zero, z%im)
               from_one = distance(from_one, z%im)
            end if
         end if
         regular = known%regular .and. when(min(from_zero, from_one) > 1.0e-140_dp) &
                   .and. when(abs(z%re) + abs(z%im) < 1.0e140_dp)
         from_zero = pick(when(from_zero > 1.0e-150_dp), from_zero, 1.0e-150_dp)
         from_one = pick(when(from_one > 1.0e-150_dp), from_one, 1.0e-150_dp)
         from_zero = pick(when(from_zero < 1.0e150_dp), from_zero, 1.0e150_dp)
         from_one = pick(when(from_one < 1.0e150_dp), from_one, 1.0e150_dp)

         call find_zone(from_zero, from_one, near, conformal_reach, zone, rate)
         if (points%fixed .and. points%count > 4*lanes) then
            do k = zone_origin, merge(zone_far, 0, start == 0)
               length = k
               code = zone_route(length, this%a, this%b, this%c)
               by_zone(k) = code(1)
            end do
            code = pick(when(zone > zone_middle), &
                        pick(when(zone > zone_one), by_zone(zone_far), by_zone(zone_one)), &
                        pick(when(zone > zone_origin), by_zone(zone_middle), by_zone(zone_origin)))
         else
            code = zone_route(zone, this%a, this%b, this%c)
         end if
         length = rate*(longest/conformal_reach)
         if (known%some_end .or. known%some_large) then
            this%z = z
            this%from_zero = from_zero
            this%from_one = from_one
            this%zone = zone
            this%code = code
            this%rate = rate
            call improve_route(job, points%fixed, known, this, length, regular)
            code = this%code
            rate = this%rate
         end if

         ! On the cut a rational function is real, and the upper side is reached by conjugation.
         regular = regular .and. .not. (on_cut .and. known%special_on_cut)
         if (job%real_only) regular = regular .and. on_axis
         code = code + option(.not. regular, special) &
                + iand(option(on_axis .and. .not. on_cut, -1), known%on_axis)
         ! The capacity is a multiple of the lanes.
         points%code(start + 1:start + lanes) = int(code)
         points%length(start + 1:start + lanes) = int(pick(when(length < longest), length, &
                                                           real(longest, dp)))
         points%rate(start + 1:start + lanes) = rate
         if (job%regularized) points%skipped(start + 1:start + lanes) = known%skipped
      end do
      call number_kinds(points, key(:points%count), kinds)
   end subroutine choose_routes

   !> The |z| out to which the plain series is used. It spares a root, a logarithm and a power, but
   !> with fixed parameters that does not repay a second kind of route in the batch.
   pure real(dp) function series_reach(job, points) result(near)
      type(request), intent(in) :: job
      type(batch), intent(in) :: points
      real(dp), parameter :: most = 0.45_dp
      type(pair) :: z
      integer :: start

      near = 0.3_dp
      if (.not. points%fixed .or. points%count == 1) return
      near = most
      do start = 0, points%count - 1, lanes
         z = read_column(points, column_z, start)
         if (.not. some(when(square(z%re - merge(1, 0, job%complement), z%im) > most**2))) cycle
         ! A logarithm needs F - 1, which only the plain series has to full precision.
         near = merge(0.3_dp, 0.0_dp, job%logarithm)
         return
      end do
   end function series_reach

   !> Lanes past the last row repeat it.
   pure type(pair) function read_column(points, column, start) result(x)
      type(batch), intent(in) :: points
      integer, intent(in) :: column, start
      integer :: last, i

      last = merge(1, points%count, points%fixed .and. column /= column_z)
      x%im = 0
      if (start + lanes <= last) then
         x%re = points%re(start + 1:start + lanes, column)
         if (.not. points%is_real) x%im = points%im(start + 1:start + lanes, column)
      else
         do i = 1, lanes
            x%re(i) = points%re(min(start + i, last), column)
            if (.not. points%is_real) x%im(i) = points%im(min(start + i, last), column)
         end do
      end if
   end function read_column

   !> Finds the traits, and shifts a, b and c to what the expansions see: see family.f90.
   pure subroutine read_parameters(job, this, known)
      type(request), intent(in) :: job
      type(choice), intent(inout) :: this
      type(traits), intent(out) :: known
      real(dp), dimension(lanes) :: pole, shift, euler_degree
      type(flag), dimension(lanes) :: is_real, has_real_value
      logical :: plain(3)

      plain = abs(job%low%re) + abs(job%low%im) <= 0
      associate (a => this%a, b => this%b, c => this%c)
         known%size = max(rough_modulus(a%re, a%im), rough_modulus(b%re, b%im), &
                          rough_modulus(c%re, c%im), real(job%order, dp))
         is_real = when(abs(a%im) + abs(b%im) + abs(c%im) <= 0)
         has_real_value = is_real .or. when(abs(c%im) + abs(a%re - b%re) + abs(a%im + b%im) <= 0)
         known%on_axis = option(is_real, real_steps) + option(has_real_value, real_valued)
         euler_degree = min(euler_index(a, plain(1)), euler_index(b, plain(2)))
         known%regular = when(abs(a%re) + abs(b%re) + abs(c%re) + abs(a%im) + abs(b%im) &
                              + abs(c%im) < largest_series)
         known%degree = endless
         known%at_pole = when(.false.)
         pole = endless
         ! Most real calls have positive parameters, which need none of these tests.
         if (.not. every(is_real .and. when(min(a%re, b%re, c%re) >= tiny_part))) then
            known%degree = min(pole_index(a%re, a%im, plain(1)), pole_index(b%re, b%im, plain(2)))
            pole = pole_index(c%re, c%im, plain(3))
            known%at_pole = when(pole < endless)
            known%regular = known%regular .and. when(known%degree > job%order) &
                            .and. .not. (known%at_pole .or. has_tiny_part(a) &
                                         .or. has_tiny_part(b) .or. has_tiny_part(c))
         end if
         if (.not. all(plain) .or. job%method /= method_automatic) known%regular = when(.false.)

         known%skipped = 0
         if (job%regularized) then
            known%skipped = pick(known%at_pole, max(pole + 1 - job%order, 0.0_dp), 0.0_dp)
         end if
         if (job%real_only) known%regular = known%regular .and. has_real_value
         known%special_on_cut = when(job%above .or. job%real_only) &
                                .or. (when(min(known%degree, euler_degree) < endless) &
                                      .and. has_real_value)
         this%polynomial = when(known%degree < endless)
         known%ends = this%polynomial .or. (when(euler_degree < 8) .and. .not. known%at_pole)
         known%some_end = some(known%ends)
         known%some_large = some(when(known%size >= large_size))
         shift = job%order + known%skipped
         a%re = a%re + shift
         b%re = b%re + shift
         c%re = c%re + known%skipped + shift
      end associate

   contains

      !> The pole index of c - x, if no rounding has made it whole.
      pure function euler_index(x, plain_x)
         type(pair), intent(in) :: x
         logical, intent(in) :: plain_x
         real(dp) :: euler_index(lanes)
         euler_index = pole_index(this%c%re - x%re, abs(this%c%im - x%im) &
                                  + abs(rounding_of_sum(this%c%re, -x%re)), plain_x .and. plain(3))
      end function euler_index
   end subroutine read_parameters

   !> N if x is -N, and has no low part; otherwise endless.
   pure function pole_index(re, im, plain)
      real(dp), intent(in) :: re(:), im(:)
      logical, intent(in) :: plain
      real(dp) :: pole_index(lanes)
      pole_index = pick(when(abs(abs(nearest_integer(re)) + re) + abs(im) <= 0), abs(re), endless)
      if (.not. plain) pole_index = endless
   end function pole_index

   pure function has_tiny_part(x)
      type(pair), intent(in) :: x
      type(flag) :: has_tiny_part(lanes)
      has_tiny_part = (when(abs(x%re) < tiny_part) .and. when(abs(x%re) > 0)) &
                 .or. (when(abs(x%im) < tiny_part) .and. when(abs(x%im) > 0))
   end function has_tiny_part

   !> Replaces the route of the zone where the series ends, or where the parameters are large.
   pure subroutine improve_route(job, fixed, known, this, length, regular)
      type(request), intent(in) :: job
      logical, intent(in) :: fixed
      type(traits), intent(in) :: known
      type(choice), intent(inout) :: this
      real(dp), intent(inout) :: length(lanes)
      type(flag), intent(inout) :: regular(lanes)
      real(dp), dimension(lanes) :: zone_rate, steps, affordable

      zone_rate = this%rate
      if (known%some_large) call prefer_positive_series(this)
      if (known%some_large) call prefer_long_series(this)
      if (known%some_end) call prefer_finite_sum(known%ends, this)
      steps = pick(this%polynomial, known%degree, 0.0_dp)
      if (known%some_large) then
         call prefer_fraction(this)
         call prefer_large_c(this)
         call prefer_conformal_halves(this)
         call prefer_recurrence(zone_rate, this)
         this%code = pick(known%at_pole .and. this%polynomial, int(form_series, i8), this%code)
         steps = pick(includes(this%code, recurrent), degree_steps(this%a%re, this%b%re), steps)
         affordable = costly_size
         ! The factor of a derivative or of a regularized function has long products of its own.
         if (.not. job%regularized .and. job%order < costly_size) then
            affordable = pick(includes(this%code, recurrent), largest_recurrence, affordable)
            affordable = pick(includes(this%code, asymptotic) .or. &
                              when(iand(this%code, int(form_mask, i8)) == form_fraction), &
                              largest_series, affordable)
         end if
         regular = regular .and. when(known%size <= affordable)
         length = this%rate*(longest + 1)
      end if
      if (fixed) return
      ! Steps are counted by quarter octaves.
      length = pick(when(steps > 0), binary_exponent((1 + steps/8)**4), length)
      length = pick(known%ends .and. .not. this%polynomial, 0.0_dp, length)
   end subroutine improve_route

   !> A polynomial is summed as it stands, and so is Euler's transform if that is a short one.
   pure subroutine prefer_finite_sum(ends, this)
      type(flag), intent(in) :: ends(lanes)
      type(choice), intent(inout) :: this
      type(pair) :: p, q, first
      real(dp) :: along(lanes)

      p = reflected(.not. this%polynomial, this%a, this%c)
      q = reflected(.not. this%polynomial, this%b, this%c)
      ! The terms cancel if the first ratio, here times |c|^2, is large and not positive.
      first = times(times(p, q), times(this%z, pair(this%c%re, -this%c%im)))
      along = rough_modulus(first%re, first%im) - first%re
      this%code = pick(ends, form_series + option(.not. this%polynomial, reflect_a + reflect_b) &
                       + option(when(along > 8*square(this%c%re, this%c%im)), ill_conditioned), &
                       this%code)
      this%rate = pick(ends, this%from_zero, this%rate)
   end subroutine prefer_finite_sum

   pure type(pair) function times(x, y)
      type(pair), intent(in) :: x, y
      times = pair(x%re*y%re - x%im*y%im, x%re*y%im + x%im*y%re)
   end function times

   !> A batch has few kinds of route. With fixed parameters a kind is one table's, or none's.
   pure subroutine number_kinds(points, key, kinds)
      type(batch), intent(in) :: points
      integer, intent(out), contiguous :: key(:)
      integer, intent(out) :: kinds
      integer :: mask, current, next, code, later, i

      mask = merge(huge(1), kind_mask, points%fixed)
      key = points%length(:size(key)) + 1
      kinds = 0
      current = minval(iand(points%code(:size(key)), mask))
      do while (current < huge(1))
         kinds = kinds + 1
         next = huge(1)
         do i = 1, size(key)
            code = iand(points%code(i), mask)
            later = shifta(current - code, bit_size(code) - 1)  ! a mask, so that this vectorises
            key(i) = key(i) + iand(later, longest + 1)
            next = min(next, ior(code, iand(not(later), huge(1))))
         end do
         current = next
      end do
   end subroutine number_kinds
end module pyhyp_first_route_VARIANT
