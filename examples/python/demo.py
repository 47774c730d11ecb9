"""A short tour of the binding."""
from pfactor import Context, Rho, Unfinished, factorint

print(factorint(2**128 + 1))

# The table of Floyd's rho, one row a step.
context = Context(on_step=lambda step: print(step.number, step.values))
context.rho(8051, Rho.FLOYD)
print("divisor", context.divisor)

# Out of time, with the small primes found and a composite left over.
try:
    factorint(2**1024 + 1, time_limit=0.5)
except Unfinished as unfinished:
    for base, exponent, kind in unfinished.factors:
        print(kind.name, base if base < 10**20 else f"({base.bit_length()} bits)", exponent)
