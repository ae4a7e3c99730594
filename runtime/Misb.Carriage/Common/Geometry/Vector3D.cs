namespace Misb.Carriage.Telemetry;

/// <summary>A vector of doubles. The floats of <see cref="System.Numerics.Vector3"/> would place a point only to half a metre.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Vector3D operator +(Vector3D left, Vector3D right) => new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    public static Vector3D operator -(Vector3D left, Vector3D right) => new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    public static Vector3D operator *(Vector3D vector, double factor) => new(vector.X * factor, vector.Y * factor, vector.Z * factor);

    public double Dot(Vector3D other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}

/// <summary>The three axes of something that is turned, as unit vectors along the axes of what it is mounted on.</summary>
internal readonly record struct Axes(Vector3D Forward, Vector3D Right, Vector3D Down)
{
    /// <summary>A vector along these axes, given along the outer ones.</summary>
    public Vector3D Outward(Vector3D inner) => (Forward * inner.X) + (Right * inner.Y) + (Down * inner.Z);

    public Axes Outward(Axes inner) => new(Outward(inner.Forward), Outward(inner.Right), Outward(inner.Down));

    /// <summary>A vector along the outer axes, given along these.</summary>
    public Vector3D Inward(Vector3D outer) => new(outer.Dot(Forward), outer.Dot(Right), outer.Dot(Down));

    public Axes Inward(Axes outer) => new(Inward(outer.Forward), Inward(outer.Right), Inward(outer.Down));
}
