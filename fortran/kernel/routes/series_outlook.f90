!> What Gauss's series will cost and lose, found by following the moduli of its terms in strides
!> that double. The length is mostly within a quarter of the truth.
module pyhyp_series_outlook_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity, ln2, pi
   use pyhyp_route, only: endless
   use pyhyp_lanes_VARIANT, only: lanes, pair, rough_modulus
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, operator(.and.), operator(.not.), &
                                 operator(.or.)
   use pyhyp_rounded_VARIANT, only: times
   implicit none (type, external)
   private
   public :: look_ahead, rough_log

   type, public :: outlook
      real(dp) :: terms(lanes)   !! infinite if the sum does not end in time
      real(dp) :: growth(lanes)  !! the logarithm of the largest term
      real(dp) :: loss(lanes)    !! that of the sum of the moduli over the sum
   end type outlook

   real(dp), parameter :: longest_stride = 8192

contains

   !> Within 0.006 of log x, and within 7% beside 1.
   elemental real(dp) function rough_log(x)
      real(dp), intent(in) :: x
      real(dp), parameter :: whole = 2.0_dp**52
      integer(i8), parameter :: fraction_bits = 2_i8**52 - 1
      real(dp) :: twos, rest

      twos = transfer(ior(shiftr(transfer(x, 0_i8), 52), transfer(whole, 0_i8)), x) - (whole + 1023)
      rest = transfer(ior(iand(transfer(x, 0_i8), fraction_bits), transfer(1.0_dp, 0_i8)), x) - 1
      rough_log = ln2*(twos + rest*(1.3466_dp - 0.3466_dp*rest))
   end function rough_log

   !> For F(p, q; c; x), which ends with x^last. It looks no further than `most` terms.
   pure subroutine look_ahead(p, q, c, x, last, fall, most, found)
      type(pair), intent(in) :: p, q, c, x
      real(dp), intent(in) :: last(lanes), most(lanes)
      real(dp), intent(in) :: fall  !! the logarithm of the fall in the terms that ends a sum
      type(outlook), intent(out) :: found
      real(dp), dimension(lanes) :: x_square, lowest, gap, height, peak, decay, reach
      real(dp), dimension(lanes) :: step, m, first, second, third, fourth, slope, spare, near_end
      type(flag), dimension(lanes) :: live, bounded, done
      real(dp) :: n, stride

      x_square = x%re**2 + x%im**2
      lowest = 1 - min(p%re, q%re)
      gap = c%re - p%re - q%re - 1
      ! Outside the unit circle, only Euler's remainder can end an infinite series.
      reach = pick(when(x_square < 1) .or. when(last < endless), most, &
                   pick(when(lowest < gap), min(most, gap), 0.0_dp))
      live = when(reach > 0)
      found%terms = infinity
      found%growth = 0
      found%loss = 0
      if (.not. some(live)) return
      height = 0
      peak = 0
      decay = 1
      n = 0
      stride = 2
      do while (some(live) .and. stride <= longest_stride)
         step = max(min(stride, last - n), 0.0_dp)
         m = n + (step - 1)/2
         ! A factor beside zero stands for no stride.
         first = max((p%re + m)**2 + p%im**2, step**2/16)
         second = max((q%re + m)**2 + q%im**2, step**2/16)
         third = max((c%re + m)**2 + c%im**2, stride**2/16)
         fourth = (m + 1)**2
         slope = rough_log(x_square*first*second/(third*fourth))/2
         height = height + slope*step
         peak = pick(live .and. when(height > found%growth), n + step, peak)
         found%growth = pick(live, max(found%growth, height), found%growth)
         spare = found%growth - height - fall
         done = live .and. (when(spare > 0) .or. when(n + stride >= last))
         if (some(done)) then
            decay = pick(done, max(-slope, 1.0e-9_dp), decay)
            near_end = n + max(stride - max(spare, 0.0_dp)/decay, stride/4)
            ! The two bounds on the tail that summation.f90 has. Euler's needs some more terms.
            bounded = when(x_square*max(first, second, third, fourth) &
                           *max(min(first, second), min(third, fourth)) < third*fourth) &
                      .and. when(c%re + m > 0)
            m = max(near_end + 1.3_dp*remainder(max(near_end, lowest))/decay, near_end, lowest)
            near_end = pick(bounded, near_end, m)
            bounded = bounded .or. (when(m <= min(n + stride, gap - 1)) &
                                    .and. when(remainder(m) <= spare - (n + stride - m)*decay))
            near_end = pick(bounded, near_end, last)
            done = done .and. (bounded .or. when(n + stride >= last))
            found%terms = pick(done, near_end, found%terms)
         end if
         n = n + stride
         stride = 2*stride
         live = live .and. when(n < reach) .and. .not. done
      end do
      found%loss = cancellation(p, q, c, x, last, peak, found%growth)
      ! The terms must fall below the sum, and not only below their largest.
      found%terms = pick(when(found%terms < infinity), &
                         min(found%terms + min(found%loss, fall)/decay, last), infinity)

   contains

      !> The logarithm of Euler's bound on the tail, over term k.
      pure function remainder(k)
         real(dp), intent(in) :: k(lanes)
         real(dp) :: remainder(lanes)
         remainder = (p%re + k)*(q%re + k)/max(gap - k, 1.0_dp) + pi*(abs(p%im) + abs(q%im)) &
                     + pick(when(x%re > 1), ln2/2, 0.0_dp)*(p%re + q%re + 2*k)
      end function remainder
   end subroutine look_ahead

   !> As for an exponential, whose terms turn by the angle that these do on the way to their peak.
   !> A polynomial loses no more than it would from its last term down. A series like that of
   !> (1-y)^N loses a further factor |1 - y^2|^-N, where y is (q+m)x/(c+m) and moves little with m.
   pure function cancellation(p, q, c, x, last, peak, growth) result(loss)
      type(pair), intent(in) :: p, q, c, x
      real(dp), intent(in) :: last(lanes), peak(lanes), growth(lanes)
      real(dp), dimension(lanes) :: loss, m, backward, cosine, degree, top, bottom, spread

      m = peak/4
      cosine = turn_at(m)
      if (some(when(abs(p%im) + abs(q%im) + abs(c%im) > 0))) then
         cosine = pick(when(abs(p%im) + abs(q%im) + abs(c%im) > 0), &
                       min(cosine, turn_at(3*m)), cosine)
         cosine = cosine - pick(when(abs(x%im) > 0), 0.1_dp, 0.0_dp)
      end if
      backward = last*rough_modulus(c%re + (last - 1), c%im) &
                 /(rough_modulus(x%re, x%im)*rough_modulus(p%re + (last - 1), p%im) &
                   *rough_modulus(q%re + (last - 1), q%im))
      loss = pick(when(last < endless), min(growth, backward), growth)*(1 - cosine)

      degree = pick(when(cosine < -0.9_dp), max(-min(p%re, q%re), 0.0_dp), 0.0_dp)
      if (.not. some(when(degree > 0))) return
      top = max(p%re, q%re) + m
      bottom = c%re + m
      spread = abs(1 - (x%re**2 + x%im**2)*(top/bottom)**2) &
               + sqrt(degree*abs((bottom - top)/(top*bottom)))
      loss = loss - degree*rough_log(pick(when(spread < 1), spread, 1.0_dp))

   contains

      !> The cosine of the angle of the ratio of the terms.
      pure function turn_at(n)
         real(dp), intent(in) :: n(lanes)
         real(dp) :: turn_at(lanes)
         type(pair) :: ratio
         ratio = times(times(pair(p%re + n, p%im), pair(q%re + n, q%im)), &
                       times(x, pair(c%re + n, -c%im)))
         turn_at = ratio%re/max(rough_modulus(ratio%re, ratio%im), tiny(turn_at))
      end function turn_at
   end function cancellation
end module pyhyp_series_outlook_VARIANT
