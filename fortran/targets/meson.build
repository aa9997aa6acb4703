# The flags that make the kernels fast.

# Inlining is what turns the operators into vector code. A floating-point trap is never enabled here.
is_tuned = fc.get_id() == 'gcc' and get_option('optimization') not in ['0', 'g', '1']
tuned = []
more_inlining = []
for_duals = []
dual_inlining = {}
if is_tuned
  tuned = [
    '-finline-limit=600',
    '--param=max-completely-peel-times=4',
    '--param=inline-unit-growth=100',
    '--param=large-stack-frame=100000',
    '-fno-trapping-math',
    '-fstack-arrays',
    '--param=sccvn-max-alias-queries-per-access=100',  # a quarter less time to compile
  ]
  more_inlining = ['-finline-limit=1600', '--param=inline-unit-growth=200']
  for_duals = [
    '-fvect-cost-model=dynamic',  # with this -O2 is as fast as -O3, and compiles sooner
    '--param=large-stack-frame=12000',
    '--param=large-stack-frame-growth=100',
  ]
  # A term in dual numbers is several hundred instructions, and a call among them costs a third.
  long_loops = ['--param=large-function-growth=1000', '--param=inline-unit-growth=200']
  scheduled = more_inlining + long_loops + ['-fschedule-insns', '-fsched-pressure']
  dual_inlining = {
    'real': scheduled,
    'complex': scheduled + ['--param=inline-unit-growth=400'],
    'dd_complex': long_loops,
  }
endif

# Where the processor has a fused multiply-add, double-double products use it. gfortran 12 has no
# ieee_fma, but it can inline one from C, in a link of the two objects.
with_fma = host_machine.cpu_family() == 'aarch64' ? ['baseline'] : isa_needs.keys()
if has_ieee_fma
  product = 'ieee'
elif (
  is_tuned
  and cc.get_id() == 'gcc'
  and cc.version() == fc.version()
  and host_machine.system() in ['linux', 'windows']
  and fc.has_multi_link_arguments('-flto', '-fuse-linker-plugin')
)
  product = 'fused'
else
  product = 'split'
endif

isa_flags = {'baseline': []}
foreach isa, bits : {'avx2': 256, 'avx512': 512}
  if isa not in isas
    continue
  endif
  flags = isa_needs[isa]
  # Copies must be as wide as the loads that follow them, or each of those loads stalls.
  foreach option : ['prefer-vector-width', 'move-max', 'store-max']
    flags += fc.get_supported_arguments(f'-m@option@=@bits@')
  endforeach
  flags += fc.get_supported_arguments('-mstringop-strategy=libcall')  # not the slow `rep movs`
  if fc.get_id() == 'gcc'
    # Fewer copies of whole balls.
    flags += '--param=sra-max-scalarization-size-Ospeed=@0@'.format(4 * bits)
  endif
  isa_flags += {isa: flags}
endforeach

# Lines grow with the names. With one lane some loops are empty, a real number has no `im` to set,
# and a plain one has no use for the arguments that serve dual numbers.
joined_flags = fc.get_supported_arguments(
  '-ffree-line-length-none',
  '-Wno-unused-dummy-argument',
  '-Wno-zerotrip',
  '-Wno-integer-division',
  '-Wno-uninitialized',
  '-Wno-maybe-uninitialized',
)
