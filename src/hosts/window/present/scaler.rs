//! Draws a frame into a texture on the GPU, enlarged and between black bars.

use crate::hosts::window::view::{Size, View};

pub(super) struct Scaler {
    device: wgpu::Device,
    queue: wgpu::Queue,
    pipeline: wgpu::RenderPipeline,
    /// The shader's `Picture`.
    picture: wgpu::Buffer,
    frame_format: wgpu::TextureFormat,
    frame: Option<(wgpu::Texture, wgpu::BindGroup)>,
}

impl Scaler {
    pub fn new(device: &wgpu::Device, queue: wgpu::Queue, target: wgpu::TextureFormat) -> Scaler {
        let module = &device.create_shader_module(wgpu::include_wgsl!("scale.wgsl"));
        let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: None,
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers: &[],
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                targets: &[Some(target.into())],
            }),
            primitive: Default::default(),
            depth_stencil: None,
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        });
        let picture = device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: size_of::<[u32; 4]>() as u64,
            usage: wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST,
            mapped_at_creation: false,
        });
        // What the target encodes, the frame must decode, or the colours would change.
        let frame_format = if target.is_srgb() {
            wgpu::TextureFormat::Bgra8UnormSrgb
        } else {
            wgpu::TextureFormat::Bgra8Unorm
        };
        Scaler { device: device.clone(), queue, pipeline, picture, frame_format, frame: None }
    }

    /// `pixels` are those of the view's canvas, which must be no larger than its picture.
    pub fn draw(&mut self, pixels: &[u32], view: View, target: &wgpu::Texture) {
        let size = extent(view.canvas);
        let frame = self.frame.take().filter(|(texture, _)| texture.size() == size);
        let (texture, bindings) = frame.unwrap_or_else(|| self.new_frame(size));
        let layout =
            wgpu::TexelCopyBufferLayout { bytes_per_row: Some(4 * size.width), ..Default::default() };
        self.queue.write_texture(texture.as_image_copy(), bytemuck::cast_slice(pixels), layout, size);
        let ((left, top), Size { width, height }) = (view.corner(), view.picture);
        self.queue.write_buffer(&self.picture, 0, bytemuck::bytes_of(&[left, top, width, height]));

        let mut encoder = self.device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &target.create_view(&Default::default()),
                depth_slice: None,
                resolve_target: None,
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color::BLACK),
                    store: wgpu::StoreOp::Store,
                },
            })],
            ..Default::default()
        });
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &bindings, &[]);
        pass.set_scissor_rect(left, top, width, height);
        pass.draw(0..3, 0..1);
        drop(pass);
        self.queue.submit([encoder.finish()]);
        self.frame = Some((texture, bindings));
    }

    fn new_frame(&self, size: wgpu::Extent3d) -> (wgpu::Texture, wgpu::BindGroup) {
        let texture = self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size,
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: self.frame_format,
            usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
            view_formats: &[],
        });
        let frame = texture.create_view(&Default::default());
        let bindings = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &self.pipeline.get_bind_group_layout(0),
            entries: &[
                wgpu::BindGroupEntry { binding: 0, resource: wgpu::BindingResource::TextureView(&frame) },
                wgpu::BindGroupEntry { binding: 1, resource: self.picture.as_entire_binding() },
            ],
        });
        (texture, bindings)
    }
}

fn extent(size: Size) -> wgpu::Extent3d {
    wgpu::Extent3d { width: size.width, height: size.height, depth_or_array_layers: 1 }
}
