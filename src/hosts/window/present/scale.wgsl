// Enlarges a frame. Each pixel of the window is the average of what it covers, so a whole multiple is exact,
// and at any other scale the frame's pixels look equally wide.

struct Picture {
    corner: vec2u,
    size: vec2u,
}

@group(0) @binding(0) var frame: texture_2d<f32>;
@group(0) @binding(1) var<uniform> picture: Picture;

// One triangle that covers the window. The scissor keeps it out of the bars.
@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(vec2f(vec2u(index & 1u, index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn paint(@builtin(position) position: vec4f) -> @location(0) vec4f {
    // In these units, a pixel of the window is `size` long, and a pixel of the frame is `picture.size` long.
    let size = textureDimensions(frame);
    let start = (vec2u(position.xy) - picture.corner) * size;
    let first = start / picture.size;
    let last = (start + size - 1u) / picture.size;
    let share_of_last = vec2f(start + size - last * picture.size) / vec2f(size);
    let share = select(share_of_last, vec2f(0.0), first == last);

    let top = mix(textureLoad(frame, first, 0), textureLoad(frame, vec2u(last.x, first.y), 0), share.x);
    let bottom = mix(textureLoad(frame, vec2u(first.x, last.y), 0), textureLoad(frame, last, 0), share.x);
    return vec4f(mix(top, bottom, share.y).rgb, 1.0);
}
