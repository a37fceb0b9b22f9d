using System.Text;

namespace SocrFast.Formats.Files;

/// <summary>A 128-bit FNV-1a hash. SHA-256 would make the binary depend on OpenSSL, without which the process aborts.</summary>
internal readonly record struct Fingerprint(UInt128 Value)
{
    private static readonly UInt128 Prime = new(0x0000000001000000, 0x000000000000013B);

    public static Fingerprint Empty => new(new UInt128(0x6C62272E07BB0142, 0x62B821756295C58D));

    public Fingerprint With(ReadOnlySpan<byte> bytes)
    {
        UInt128 hash = Value;
        foreach (byte part in bytes)
            hash = (hash ^ part) * Prime;
        return new Fingerprint(hash);
    }

    public Fingerprint With(string text) => With(Encoding.UTF8.GetBytes(text));

    public override string ToString() => $"{Value:x32}";
}
